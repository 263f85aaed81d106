# Writes lrk as the one header OUTPUT. It is run with `cmake -P`.
find_program(python NAMES python3 python REQUIRED)
execute_process(COMMAND "${python}" "${CMAKE_CURRENT_LIST_DIR}/../amalgamate.py" "${OUTPUT}"
  COMMAND_ERROR_IS_FATAL ANY)
