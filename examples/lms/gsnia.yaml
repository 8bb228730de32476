version: 1
features: features.yaml
system: system/*.yaml
case: safety/*.gsn.yaml
