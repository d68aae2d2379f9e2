# Settings for lcdsim's own targets. All but the language level are private, so none reaches a parent project.
function(lcdsim_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_17)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                                           $<$<BOOL:${LCDSIM_WERROR}>:-Werror>)
endfunction()
