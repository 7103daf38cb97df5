set(CMAKE_UNITY_BUILD OFF)
add_library(exday_makers STATIC support/notice_maker.cc support/office_maker.cc support/pdf_maker.cc)
target_include_directories(exday_makers PUBLIC .)
target_link_libraries(exday_makers PUBLIC exday_model fmt::fmt PRIVATE PkgConfig::EXDAY_DEFLATE)

if(EXDAY_FUZZ)
  add_executable(fuzz_notice fuzz/fuzz_notice.cc)
  target_compile_definitions(fuzz_notice PRIVATE EXDAY_MUTATES)
  target_link_options(fuzz_notice PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_notice PRIVATE exday_runs exday_makers)
endif()

find_package(Catch2 REQUIRED)
find_package(nlohmann_json REQUIRED)
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cc)
add_executable(exday_tests ${test_sources} support/cases.cc support/events.cc support/sandbox.cc
                           support/substance.cc fuzz/fuzz_notice.cc)
target_link_libraries(exday_tests PRIVATE exday_runs exday_web exday_makers Catch2::Catch2WithMain
                                          nlohmann_json::nlohmann_json SQLiteCpp PkgConfig::EXDAY_HTTPLIB PkgConfig::EXDAY_RE2)
target_compile_definitions(exday_tests PRIVATE EXDAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           EXDAY_BINARY_DIR="${PROJECT_BINARY_DIR}" $<$<BOOL:${has_ocr}>:EXDAY_HAS_OCR>)
# The tests spend their time in the product; optimising their own code would double the build.
target_compile_options(exday_tests PRIVATE -O0)
target_precompile_headers(exday_tests PRIVATE support/catch.h <nlohmann/json.hpp> <filesystem> <random>)
add_dependencies(exday_tests exday)

include(Catch)
catch_discover_tests(exday_tests PROPERTIES TIMEOUT 900)

# Debian's own Python, since that is the one with Debian's modules.
find_program(EXDAY_PYTHON python3 HINTS /usr/bin)
add_test(NAME "the manual is true" COMMAND ${EXDAY_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/manual_test.py $<TARGET_FILE:exday>)
add_test(NAME "the audit page works in a browser"
         COMMAND ${EXDAY_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/web/browser_test.py $<TARGET_FILE:exday>)
add_test(NAME "apply gives what the samples print"
         COMMAND ${EXDAY_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/answers/apply_listed_test.py $<TARGET_FILE:exday>
                 ${PROJECT_SOURCE_DIR}/samples ${CMAKE_CURRENT_SOURCE_DIR}/samples)
if(NOT EXDAY_SANITIZE)
  add_test(NAME "the source keeps to its layout"
           COMMAND ${EXDAY_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/layout_test.py ${PROJECT_BINARY_DIR})
  add_test(NAME "the installed program and library work"
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install_test tree ${PROJECT_BINARY_DIR})
endif()

# The example is compiled here too, so that the linter knows how.
add_library(exday_example OBJECT EXCLUDE_FROM_ALL ../docs/example/print_verdicts.cc)
target_link_libraries(exday_example PRIVATE exday_pipeline)
