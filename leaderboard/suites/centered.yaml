version: 1
title: Centred inputs
description: >-
  How much of the plasticity methods' lead over SGD survives when all get centred inputs? The stream and the rules are
  those of core's first table.
seeds: 10
rules:
  settings: 16
  tuningSeeds: 3
  caps: { storedSamples: 500, gradientsPerSample: 25, stateBytes: 10000000 }
  plain: sgd
  floor: chance
streams:
  - id: input-permuted-mnist:tasks=60,samplesPerTask=2500
    model: mlp:hidden=[32,32],init=he
    window: 7500
methods:
  - sgdw
  - continual-backprop
  - shrink-perturb
  - upgd
  - centered
  - centered:base=sgdw
  - centered:base=continual-backprop
  - centered:base=shrink-perturb
  - centered:base=upgd
