# Fails if OBJECT, a parser built without optimisation, runs code at start-up or holds
# one of the constants that only the compiler should see.
execute_process(COMMAND "${NM}" "${OBJECT}" OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
if(NOT symbols MATCHES "calculate")
  message(FATAL_ERROR "${OBJECT} does not hold the parser")
endif()
if(symbols MATCHES "[^\n]*(_GLOBAL__sub_I|cxx_global_var_init| _ZGV|job_link)[^\n]*")
  message(FATAL_ERROR "${OBJECT} holds ${CMAKE_MATCH_0}")
endif()
file(SIZE "${OBJECT}" size)
if(size GREATER 2000000)
  message(FATAL_ERROR "${OBJECT} takes ${size} bytes")
endif()
