cmake_minimum_required(VERSION 3.25)
project(exday VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Reads and proves derivatives exchanges' contract adjustment notices")

option(EXDAY_OCR "Read scans with Tesseract, if it is installed" ON)
option(EXDAY_PLAIN_POPPLER "Use poppler-cpp alone, even where the core API is of a version that is tested" OFF)
option(EXDAY_STRICT "Treat warnings as errors" OFF)
option(EXDAY_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(EXDAY_FUZZ "Build the libFuzzer target; needs Clang" OFF)
option(CMAKE_UNITY_BUILD "Compile each folder as one unit; without, a small change builds sooner" ON)
option(BUILD_TESTING "Build the tests and the benchmark's tools" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# -O3 takes longer to build.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast
                    -Wnon-virtual-dtor -Woverloaded-virtual -Wdouble-promotion $<$<BOOL:${EXDAY_STRICT}>:-Werror>)
# Some libraries bring this, and a precompiled header serves only where all have it or none.
add_compile_options(-pthread)
# A notice takes thousands of calls into shared libraries, each of which would jump twice.
add_compile_options(-fno-plt)
# GCC 12 sees overlaps in std::string's own code (its bug 105329).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(EXDAY_SANITIZE OR EXDAY_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                      $<$<BOOL:${EXDAY_FUZZ}>:-fsanitize=fuzzer-no-link>)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
include(scripts/cmake/Dependencies.cmake)
include(scripts/cmake/Layers.cmake)
include(scripts/cmake/Venues.cmake)

exday_layer(model LINKS OpenSSL::Crypto)
exday_layer(ingest LINKS PkgConfig::EXDAY_POPPLER PkgConfig::EXDAY_RE2 PkgConfig::EXDAY_ICU PkgConfig::EXDAY_GUMBO
                         PkgConfig::EXDAY_PNG PkgConfig::EXDAY_DEFLATE pugixml::pugixml fmt::fmt ${CMAKE_DL_LIBS})
exday_layer(workers LINKS fmt::fmt)
exday_layer(extract USES model ingest LINKS PkgConfig::EXDAY_RE2 fmt::fmt)
exday_layer(verify USES model LINKS PkgConfig::EXDAY_GMP fmt::fmt)
exday_layer(store USES model LINKS SQLiteCpp PkgConfig::EXDAY_ZSTD fmt::fmt)
exday_layer(feed USES model LINKS pugixml::pugixml fmt::fmt)
exday_layer(pipeline USES extract verify)
exday_layer(answers USES verify store feed LINKS PkgConfig::EXDAY_RE2 fmt::fmt)
exday_layer(events/rules USES verify LINKS PkgConfig::EXDAY_RE2 fmt::fmt)
exday_layer(events USES events/rules answers workers LINKS fmt::fmt)
exday_layer(runs USES pipeline events LINKS fmt::fmt Threads::Threads)
exday_layer(web USES runs LINKS PkgConfig::EXDAY_HTTPLIB OpenSSL::Crypto fmt::fmt Threads::Threads)
exday_layer(cli USES runs web LINKS fmt::fmt)

file(GLOB core_pdf_sources CONFIGURE_DEPENDS ingest/pdf/core/*.cc)
if(EXDAY_PLAIN_POPPLER)
  target_sources(exday_ingest PRIVATE ingest/pdf/wrapped_pdf.cc)
else()
  target_sources(exday_ingest PRIVATE ${core_pdf_sources})
  exday_group_by_folder(${core_pdf_sources})
endif()
exday_load_later(exday_ingest EXDAY_ARCHIVE archive)
exday_load_later(exday_ingest EXDAY_GMIME gmime-3.0)
exday_load_later(exday_ingest EXDAY_FREEXL freexl)
exday_load_later(exday_ingest EXDAY_I18N icui18n)
if(EXDAY_TESSERACT_FOUND AND EXDAY_OCR)
  set(has_ocr ON)
  target_sources(exday_ingest PRIVATE ingest/scans/ocr.cc)
  exday_load_later(exday_ingest EXDAY_TESSERACT tesseract)
else()
  target_sources(exday_ingest PRIVATE ingest/scans/ocr_absent.cc)
endif()
# RapidJSON adds an offset to a null pointer before its first allocation, which Clang's sanitizer would stop at.
foreach(target exday_feed exday_web)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-fno-sanitize=pointer-overflow>)
endforeach()
# Every venue gives its rules the same names.
file(GLOB venue_rules CONFIGURE_DEPENDS verify/venues/*.cc)
set_source_files_properties(${venue_rules} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# At -O2, GCC would count and convert the bytes of a text one at a time.
foreach(target exday_model exday_ingest exday_extract)
  target_compile_options(${target} PRIVATE $<$<AND:$<CXX_COMPILER_ID:GNU>,$<CONFIG:Release>>:-ftree-vectorize>)
endforeach()
# These only hand work to the layers below.
foreach(target exday_runs exday_web exday_cli)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
# It runs once, and optimising CLI11's templates in it takes longer than any other file.
set_source_files_properties(cli/arguments.cc PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)
file(GLOB languages RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS extract/lexicon/*.csv)
exday_embed(exday_extract lexicon ${languages})
exday_embed(exday_store schema store/schema_1.sql store/schema_2.sql store/schema_3.sql)
exday_embed(exday_store dictionaries store/record_dictionary_3.txt)
file(GLOB assets RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS web/assets/*)
list(APPEND assets docs/record.schema.json)
foreach(asset ${assets})
  exday_fill_venues(${asset})
endforeach()
list(TRANSFORM assets PREPEND ${exday_filled}/)
exday_embed(exday_web assets ${assets})
target_compile_definitions(exday_cli PRIVATE EXDAY_VERSION="${PROJECT_VERSION}")

# The linker keeps the first copy of an inline function that it meets, which must not be an unoptimised one.
add_executable(exday cli/main.cc $<TARGET_OBJECTS:exday_extract> $<TARGET_OBJECTS:exday_ingest>
                     $<TARGET_OBJECTS:exday_verify> $<TARGET_OBJECTS:exday_store> $<TARGET_OBJECTS:exday_feed>
                     $<TARGET_OBJECTS:exday_model>)
target_link_libraries(exday PRIVATE exday_cli)
# Poppler spends a fifth of its time in the allocator. This one hands out what was last freed, which is still in the
# cache. It is not safe to fork with other threads, but neither are workers. The sanitizers bring their own. Its
# development package is not needed, and would displace LLVM's libunwind.
find_library(EXDAY_TCMALLOC libtcmalloc_minimal.so.4)
if(EXDAY_TCMALLOC AND NOT EXDAY_SANITIZE AND NOT EXDAY_FUZZ)
  target_link_libraries(exday PRIVATE ${EXDAY_TCMALLOC})
endif()

include(scripts/cmake/Packaging.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
