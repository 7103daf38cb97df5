#include "exday/extract/find/words.h"

#include <string>
#include <unordered_set>

#include "exday/model/strings.h"

namespace exday::extract {
namespace {

constexpr std::string_view kLanguage =
    "a about above accordance according accordingly additionally after afterwards against all also although an and "
    "another any are as at based be because been before being below besides between both but by can consequently "
    "could currently dear due during each either every following for from further furthermore given has have hence "
    "here hereby however if in including into is it its last latest may meanwhile more moreover most new next no "
    "none not note notes now of old on once one only or other otherwise our out over owing per please prior "
    "provided pursuant regarding said same see shall should since so some such than that the their then there "
    "thereafter therefore these they this those through thus to today two under unless until up upon very was we "
    "were what when where whereas which while who will with within without would yesterday you your alle am an auf "
    "aus bei das dem den der des die diese dieser ein eine einer es für im in mit nach sie und vom von vor wegen "
    "weitere zu zum zur att av de det detta en ett med och på som till ";

constexpr std::string_view kCalendar =
    "january february march april june july august september october november december jan feb mar apr jun jul aug "
    "sep sept oct nov dec januar februar märz mai juni juli oktober dezember monday tuesday wednesday thursday "
    "friday saturday sunday montag dienstag mittwoch donnerstag freitag cet cest ";

constexpr std::string_view kTrade =
    "acquisition action actions adjusted adjustment adjustments agm amended announced announcement announcements "
    "annual anticipated approval arrangement attached attachment attachments bank basket bid board bonus business "
    "call cancellation cancelled capital cash change changes circular class clearing close closing code codes "
    "common companies company conditions consolidation contact content contract contracts conversion corp corporate "
    "corporation corrected correction court cusip date day deliverable delisting demerger derivative derivatives "
    "details directors distribution dividend dividends effective egm entitlement equities equity eto etos ex ex- "
    "date ex-day exchange exercise existing expiry extra extraordinary factor fair final financial fund funds "
    "future futures forward forwards general group holder holders holding holdings implications important index "
    "industries info information interest interim international introduction investors isin issue issuer lepo "
    "limited listing lot management market markets meeting member members memo merger mergers method multiplier "
    "name news notice notices number offer open option options ordinary owners participants payable payment "
    "payments plan planned position positions press price prices procedure procedures product products proposed "
    "public published put r-factor rate ratio re-calculation recalculation record redemption reference regular "
    "release repayment result results return reverse revised right rights rule rules scheme securities security "
    "segment series services settlement share shareholder shareholders shares single size special spin-off split "
    "standard status stock stockholders strike strikes subject subscription summary supervisory symbol symbols "
    "takeover tender terms ticker total trade trading transaction underlying unit units update updated value "
    "version voluntary vwap aktie aktien aktionäre anpassung anpassungen bezugspreis bezugsrechte datum dividende "
    "gesellschaft hauptversammlung informationen kapitalerhöhung kapitalmaßnahme kapitalmassnahme kontakt kontrakte "
    "kontraktgröße sonderdividende übernahme unternehmen verfahren verhältnis vorstand zusammenfassung aktiensplit "
    "avviso azione azioni coefficiente contratti contratto dettagli lotto oggetto opzione opzioni rettifica rettifiche "
    "società cdn rmb situation remark background overview highlights structured "
    "derivat justering planerad pressmeddelande aud cad chf dkk eur euro gbp gbx hkd inr nok nzd sek usd ";

}  // namespace

bool is_common_word(std::string_view word) {
  static const std::unordered_set<std::string_view> words = [] {
    std::unordered_set<std::string_view> all;
    for (const std::string_view list : {kLanguage, kCalendar, kTrade}) {
      for (const std::string_view each : split(list, " ")) all.insert(each);
    }
    return all;
  }();
  return words.contains(word) || is_legal_form(word);
}

bool is_common_in_names(std::string_view word) {
  return is_one_of(word,
                   "bank business capital financial fund funds general group holding holdings industries international "
                   "management new next one public securities services standard");
}

bool is_legal_form(std::string_view word) {
  constexpr std::size_t kLongestForm = 4;
  std::string plain;
  for (const char c : word) {
    if (c == '.' || c == ',' || c == '/') continue;
    if (plain.size() == kLongestForm) return false;
    plain += c;
  }
  return is_one_of(plain, "ab abp ag asa gmbh inc kgaa llc lp ltd nv oy oyj plc sa sca se spa") || word == "a/s";
}

}  // namespace exday::extract
