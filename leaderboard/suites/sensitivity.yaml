version: 1
title: Sensitivity to the step size
description: >-
  Methods that promise to need no well-chosen step size, started far from the best one, beside the rule that each becomes
  without its mechanism. Not a contest: the step size is swept, and the other parameters are the same at every start.
seeds: 100..104
streams:
  # searches/sensitivity.yaml chose the meta parameters of these two streams.
  - id: input-permuted-mnist:tasks=10
    model: &narrow mlp:hidden=[32,32],init=he
    methods:
      - { id: sgd, sweep: &starts { stepSize: [0.00003, 0.0003, 0.003, 0.03] } }
      - id: metaoptimize:base=sgd,metaStepSize=0.01,discount=0.999
        sweep: *starts
        tuning: &six best of 6 over all starts
      - { id: "hypergradient:metaStepSize=3e-6", sweep: *starts, tuning: *six }
      - { id: "idbd:metaStepSize=0.1", sweep: *starts, tuning: *six }
      - { id: "funnel:momentum=0,scaleStepSize=0.01,gainStepSize=0.0001", sweep: *starts, tuning: *six }
      - { id: "optimistic-meta:metaStepSize=3e-5", sweep: *starts, tuning: *six }
      - { id: "pes:pairs=1,metaStepSize=0.03,unroll=50", sweep: *starts, tuning: *six }
  - id: input-permuted-mnist:tasks=10,samplesPerTask=25600,batchSize=128
    model: *narrow
    methods:
      - { id: sgd, sweep: &batched { stepSize: [0.0003, 0.003, 0.03, 0.3] } }
      - { id: "funnel:momentum=0,scaleStepSize=0.001,gainStepSize=0.01", sweep: *batched, tuning: *six }
      - { id: "optimistic-meta:metaStepSize=0.01", sweep: *batched, tuning: *six }
  - id: tile-coding
    seeds: 100..119
    window: 10000
    methods:
      - { id: ac-lambda, sweep: &actor { stepSize: [0.000244140625, 0.001953125, 0.015625, 0.125] } }
      - { id: "metatrace:form=scalar", sweep: *actor }
      - { id: "metatrace:form=scalar,metaStepSize=0", sweep: *actor }
  - id: random-walk
    seeds: &hundred 100..199
    methods:
      - { id: "true-online-td:lambda=0.9", sweep: &walk { stepSize: [0.01, 0.1, 1] } }
      - { id: "td-replan:lambda=0.9", sweep: *walk }
  - id: boyan-chain
    seeds: *hundred
    window: 100
    methods:
      - { id: "true-online-td:lambda=0.9", sweep: &chain { stepSize: [0.001, 0.01, 0.1] } }
      - { id: "atd:lambda=0.9", sweep: *chain }
