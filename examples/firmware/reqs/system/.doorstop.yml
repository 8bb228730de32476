settings:
  digits: 3
  prefix: SYS
  sep: ''
