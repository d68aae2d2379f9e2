# Provides SystemC::systemc: the parent's if there is one, else Accellera's CMake package, else pkg-config, which is
# all that Debian ships. Leaves the target undefined if none is found. It is not global, so a parent may still make
# one of that name.
set(lcdsim_systemc_advice "SystemC was not found. On Debian: apt-get install libsystemc-dev pkg-config")

if(NOT TARGET SystemC::systemc)
  find_package(SystemCLanguage CONFIG QUIET)
endif()
if(NOT TARGET SystemC::systemc)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(LCDSIM_SYSTEMC QUIET IMPORTED_TARGET systemc)
  endif()
  if(TARGET PkgConfig::LCDSIM_SYSTEMC)
    add_library(SystemC::systemc INTERFACE IMPORTED)
    set_target_properties(SystemC::systemc PROPERTIES INTERFACE_LINK_LIBRARIES PkgConfig::LCDSIM_SYSTEMC)
  endif()
endif()
