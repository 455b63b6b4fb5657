version: 1
title: Convolutional networks
description: >-
  The MER paper's Omniglot protocol, and gradient projection on Split CIFAR-100 and on a short split of CIFAR-10. Those
  two are copies, which must be imported as cifar100-png and cifar10-jpeg. A reproduction, not a contest: rows run at
  their papers' or hand-picked settings unless they name a search, which answers "does it match the paper?" and not
  "which is better?".
seeds: 1
streams:
  - id: omniglot
    methods:
      - sgd
      - ewc
      - mer
      # At the paper's step size the network's units die in the first task, and at 0.03 a few tasks later.
      - { id: "mer:stepSize=0.03", tuning: best of 3 on 2 tasks }
      - mer:stepSize=0.01
      # With this memory, at the paper's step size, they die after some 28 tasks.
      - mer:memory=5120
      - mer:memory=5120,stepSize=0.003
      - mer:memory=5120,stepSize=0.001
  - id: split-cifar100:dataset=cifar100-png
    methods: [gpm, sgp]
  - id: split-cifar100:dataset=cifar10-jpeg,tasks=5,standardize=false,samplesPerTask=2000,epochs=5,batchSize=32
    model: lenet
    testSamples: 1000
    methods: ["sgd:stepSize=0.01", "sgp:stepSize=0.01"]
