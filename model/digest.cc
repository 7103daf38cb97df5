#include "exday/model/digest.h"

#include <openssl/evp.h>

#include <array>
#include <memory>
#include <stdexcept>

#include "exday/model/strings.h"

namespace exday {

std::string sha256(std::string_view bytes) {
  // Fetched once: looking the algorithm up takes longer than hashing a notice's id.
  static const EVP_MD* const algorithm = EVP_MD_fetch(nullptr, "SHA256", nullptr);
  std::array<unsigned char, 32> digest{};
  if (algorithm == nullptr || EVP_Digest(bytes.data(), bytes.size(), digest.data(), nullptr, algorithm, nullptr) != 1) {
    throw std::runtime_error("OpenSSL cannot compute SHA-256");
  }
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string hex(2 * digest.size(), '0');
  for (std::size_t at = 0; at < digest.size(); ++at) {
    hex[2 * at] = kDigits[digest[at] >> 4U];
    hex[2 * at + 1] = kDigits[digest[at] & 15U];
  }
  return hex;
}

std::string short_digest(const std::vector<std::string>& parts) { return sha256(join(parts, "\x1F")).substr(0, 16); }

}  // namespace exday
