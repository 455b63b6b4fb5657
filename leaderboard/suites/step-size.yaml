version: 1
title: Self-tuning step sizes
description: >-
  On input-permuted MNIST, every self-tuning method starts from a step size 100 times below the best fixed one, and is
  compared with SGD at both. The other two streams are those of the Funnel and generalised TD papers, the first with 3
  epochs in batches of 20. A reproduction, not a contest: rows run at their papers' or hand-picked settings unless they
  name a search, which answers "does it match the paper?" and not "which is better?".
seeds: 3
streams:
  - id: input-permuted-mnist:tasks=40
    methods:
      - sgd:stepSize=0.00002
      - { id: "sgd:stepSize=0.002", tuning: best of 5 on 10 tasks }
      - sgd:stepSize=0.001
      - { id: "metaoptimize:base=sgd,stepSize=0.00002", tuning: the paper's defaults }
      - { id: "metaoptimize:base=sgd,stepSize=0.00002,discount=0.999", tuning: best of 3 on 5 tasks }
      # AdamW's best fixed step size here is its preset, 0.0001.
      - { id: "metaoptimize:stepSize=0.000001", tuning: the paper's defaults }
      - { id: "pes:stepSize=0.00002,pairs=1,unroll=100,horizon=10,metaStepSize=0.1", tuning: best of 2 on 5 tasks }
      - { id: "funnel:stepSize=0.00002,momentum=0,scaleStepSize=0.1", tuning: best of 4 on 5 tasks }
      - { id: "hypergradient:stepSize=0.00002,metaStepSize=0.000003", tuning: best of 6 on 5 tasks }
      - { id: "optimistic-meta:stepSize=0.00002,metaStepSize=0.001", tuning: best of 5 on 5 tasks }
      # With its default meta step size, added because the tuned one diverges.
      - optimistic-meta:stepSize=0.00002
      - { id: "idbd:stepSize=0.00002,metaStepSize=1", tuning: best of 4 on 5 tasks }
  - id: shifting-mnist:epochs=3,batchSize=20
    methods:
      - { id: "adagrad:stepSize=0.1", tuning: best of 4 }
      - { id: "funnel:base=adagrad,stepSize=0.01", tuning: best of 5 }
      - { id: "momentum:stepSize=0.003", tuning: best of 3 }
  - id: correlated-noise:tasks=50
    methods:
      - { id: "sgd:stepSize=0.004", tuning: best of 5 }
      - { id: "generalized-td:stepSize=0.004,discount=0.5", tuning: best of 8 }
      # The paper's discount, 0.99.
      - { id: "generalized-td:stepSize=0.004", tuning: best of 3 }
