version: 1
features: heater.uvl
products: products/*.config
system: reqs
case: safety/heater.gsn.yaml
macros: {prefix: CONFIG_}
fail-on: recheck
