version: 1
title: Quick tour
description: >-
  A contest in small: nine methods, tuned alike, on three short MNIST streams. It shows that everything works and
  gives a first impression of a method. For a paper, enter core.
seeds: 3
model: mlp:hidden=[100,100]
testSamples: 500
rules:
  settings: 16
  tuningSeeds: 3
  caps: { storedSamples: 200, gradientsPerSample: 25, stateBytes: 10000000 }
  plain: sgd
  floor: chance
streams:
  - label-permuted-mnist:tasks=4,samplesPerTask=750
  - id: permuted-mnist:tasks=5,samplesPerTask=500
    <<: &retention
      metrics: [held-out-forgetting]
      rules: { ceiling: joint }
  - id: split-mnist:samplesPerTask=300
    <<: *retention
    # Here the last few steps move a run's score by several points, so one seed is too few to judge a setting by.
    rules: { ceiling: joint, tuningSeeds: 9 }
# GEM sends its whole memory backward in every step, so the cap on gradients allows it 50 samples.
methods: [upgd, s-ewc, s-si, sgp, "er:memory=200", "der:memory=200", "mer:memory=200", "gem:memory=50"]
