version: 1
title: Self-tuning step sizes
description: >-
  A contest of methods that set their own step sizes, against fixed ones. The search chooses where each starts, and each
  has a row with its adaptation switched off. The second and third streams have the batches of the optimistic and Funnel
  papers, and the last is that of generalised TD.
# Seeds start at 100, above any that a default or a range was ever chosen on.
seeds: 100..109
rules: { settings: 16, tuningSeeds: 3, plain: sgd, floor: chance }
streams:
  # The network is that of core's first stream.
  - id: input-permuted-mnist:tasks=10
    model: &narrow mlp:hidden=[32,32],init=he
    methods:
      - adamw
      - metaoptimize
      - metaoptimize:metaStepSize=0
      - metaoptimize:base=sgd
      - metaoptimize:base=sgd,metaStepSize=0
      - hypergradient
      - hypergradient:metaStepSize=0
      - idbd
      - idbd:metaStepSize=0
      - funnel
      - &still funnel:gainStepSize=0,scaleStepSize=0
      - optimistic-meta
      - optimistic-meta:metaStepSize=0
      - pes:pairs=1
      - pes:pairs=1,metaStepSize=0
  # The optimistic paper names no batch, but follows Haiku's ImageNet example, which has 128 on each device. The best
  # steps lie above the declared ranges here, so the search gets more settings to move them.
  - id: input-permuted-mnist:tasks=10,samplesPerTask=25600,batchSize=128
    model: *narrow
    rules: { settings: 24 }
    methods: [optimistic-meta, "optimistic-meta:optimistic=false", "optimistic-meta:metaStepSize=0", funnel, *still]
  # With batches of 10,000, seeds differ little.
  - id: shifting-mnist
    seeds: 100..104
    rules: { plain: adagrad, tuningSeeds: 1 }
    methods: ["funnel:base=adagrad", "funnel:base=adagrad,gainStepSize=0,scaleStepSize=0"]
  - id: correlated-noise:tasks=50
    seeds: 100..199
    window: 1000
    rules: { tuningSeeds: 12 }
    methods: [generalized-td, "generalized-td:discount=0"]
