# A folder's sources are compiled as one, since most of the time goes to templates that they all use. So no two of them
# may have a private name in common.
function(exday_group_by_folder)
  foreach(source ${ARGN})
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(group ${folder} NAME)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# exday_layer(folder [USES folder...] [LINKS library...]) makes the library exday_<folder> from a folder's sources.
# Its include path holds a link to that folder alone, so including a header of a layer that it does not use fails.
# A subfolder may be a layer of its own, if it is declared first: events/rules is exday_events_rules.
function(exday_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 LAYER "" "" "USES;LINKS")
  string(REPLACE / _ name ${folder})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cc)
  list(FILTER sources EXCLUDE REGEX "/(main|ocr|ocr_absent|wrapped_pdf|pdf/core/.*)\\.cc$")
  get_property(taken GLOBAL PROPERTY exday_layer_sources)
  list(REMOVE_ITEM sources ${taken})
  set_property(GLOBAL APPEND PROPERTY exday_layer_sources ${sources})
  add_library(exday_${name} STATIC ${sources})
  set_target_properties(exday_${name} PROPERTIES EXPORT_NAME ${name} UNITY_BUILD_MODE GROUP)
  exday_group_by_folder(${sources})

  set(include_root ${PROJECT_BINARY_DIR}/include/${name})
  get_filename_component(parent ${include_root}/exday/${folder} DIRECTORY)
  file(MAKE_DIRECTORY ${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${include_root}/exday/${folder} SYMBOLIC)
  target_include_directories(exday_${name} PUBLIC $<BUILD_INTERFACE:${include_root}>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  if(name STREQUAL "model")
    target_precompile_headers(exday_model PRIVATE <algorithm> <array> <chrono> <filesystem> <functional> <map> <memory>
                              <mutex> <optional> <set> <stdexcept> <string> <unordered_map> <variant> <vector>)
  else()
    target_precompile_headers(exday_${name} REUSE_FROM exday_model)
  endif()
  target_compile_features(exday_${name} PUBLIC cxx_std_20)
  list(TRANSFORM LAYER_USES REPLACE / _)
  list(TRANSFORM LAYER_USES PREPEND exday_)
  target_link_libraries(exday_${name} PUBLIC ${LAYER_USES} PRIVATE ${LAYER_LINKS})
endfunction()

# exday_embed(target name file...) builds text files into a target. "exday_embedded/<name>.h" then holds each as a
# string_view named after it: style.css is exday::embedded::style_css. The array <name> lists them all.
function(exday_embed target name)
  set(header "#pragma once\n#include <array>\n#include <string_view>\nnamespace exday::embedded {\n")
  foreach(file ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} content)
    get_filename_component(variable ${file} NAME)
    string(MAKE_C_IDENTIFIER ${variable} variable)
    string(APPEND header "inline constexpr std::string_view ${variable} = R\"embedded(${content})embedded\";\n")
    string(APPEND all "${variable}, ")
  endforeach()
  string(APPEND header "inline constexpr std::array ${name}{${all}};\n")
  set(output ${PROJECT_BINARY_DIR}/embedded/exday_embedded/${name}.h)
  file(WRITE ${output}.new "${header}}\n")
  file(COPY_FILE ${output}.new ${output} ONLY_IF_DIFFERENT)
  target_include_directories(${target} SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/embedded)
endfunction()

# exday_load_later(target package library) gives a target the headers of a pkg-config package without linking it, and
# defines <package>_LIBRARY as the name by which to load it.
function(exday_load_later target package library)
  find_library(${package}_FILE ${library} HINTS ${${package}_LIBRARY_DIRS} REQUIRED)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${${package}_FILE} OUTPUT_VARIABLE facts COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "SONAME +([^\n]+)" name "${facts}")
  target_compile_definitions(${target} PRIVATE ${package}_LIBRARY="${CMAKE_MATCH_1}")
  target_include_directories(${target} SYSTEM PRIVATE ${${package}_INCLUDE_DIRS})
endfunction()
