lcdsim_tb_library(lcdsim_text
  quantity.cpp
  text.cpp
)
