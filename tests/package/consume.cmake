# Builds and runs consumer/ in the empty folder SCRATCH, getting lrk by WAY.
function(run_cmake)
  execute_process(COMMAND "${CMAKE_COMMAND}" ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

set(settings -G "${GENERATOR}" "-DCMAKE_CXX_COMPILER=${COMPILER}" "-DLRK_HANA_INCLUDE_DIR=${HANA}")
file(REMOVE_RECURSE "${SCRATCH}")

if(WAY STREQUAL find_package)
  run_cmake(-S "${LRK_SOURCE}" -B "${SCRATCH}/lrk" ${settings}
    -DLRK_BUILD_TESTS=OFF -DLRK_BUILD_EXAMPLES=OFF -DLRK_BUILD_TOOL=OFF)
  run_cmake(--install "${SCRATCH}/lrk" --prefix "${SCRATCH}/installed")
  # The package must work wherever it is moved.
  file(RENAME "${SCRATCH}/installed" "${SCRATCH}/moved")
  list(APPEND settings "-DCMAKE_PREFIX_PATH=${SCRATCH}/moved")
else()
  list(APPEND settings "-DLRK_SOURCE=${LRK_SOURCE}")
endif()

run_cmake(-S "${CMAKE_CURRENT_LIST_DIR}/consumer" -B "${SCRATCH}/consumer" ${settings} -DWAY=${WAY})
run_cmake(--build "${SCRATCH}/consumer")
