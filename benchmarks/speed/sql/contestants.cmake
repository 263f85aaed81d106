# The SQL contestants. Their grammars are not part of the project, so their sources are written by generate.py.
option(LRK_SPEED_SQL "Build the SQL contestants, which takes minutes" OFF)
find_package(Python3 3.9 COMPONENTS Interpreter)
if(NOT LRK_SPEED_SQL OR NOT EXISTS "${LRK_DATA_DIR}/sql" OR NOT Python3_Interpreter_FOUND)
  message(STATUS "speed: skipping SQL: it needs LRK_SPEED_SQL, its data and Python 3")
  return()
endif()

foreach(name subset postgres)
  set(grammar "${LRK_DATA_DIR}/sql/${name}.lrk")
  set(folder "${speed_generated}/${name}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS sql/generate.py "${grammar}")
  execute_process(COMMAND "${Python3_EXECUTABLE}" "${CMAKE_CURRENT_LIST_DIR}/generate.py" "${grammar}" "${folder}"
    COMMAND_ERROR_IS_FATAL ANY)
  speed_generate(${name}/parser.y bison -o <output> "${folder}/parser.y")
  speed_generate(${name}/lexer.re re2c --bit-vectors -o <output> "${folder}/lexer.re")

  if(name STREQUAL subset OR TARGET lrk::tool)
    speed_contestant(sql_${name} "lrk" sql/lrk.cpp LIBRARY lrk::lrk DEFINES SPEED_SQL=${name})
  endif()
  speed_contestant(sql_${name} "Bison + re2c" sql/bison_re2c.cpp GENERATE ${name}/parser.y ${name}/lexer.re
    DEFINES SPEED_SQL=${name})
endforeach()

foreach(target speed_sql_postgres_lrk speed_sql_postgres_lrk_other)
  if(TARGET ${target})
    lrk_precompute(${target} "${LRK_DATA_DIR}/sql/postgres.lrk")
    target_compile_definitions(${target} PRIVATE SPEED_PRECOMPUTED)
  endif()
endforeach()
