# How suites/sensitivity.yaml got its meta parameters. Each method tries six settings from every start, on a tuning seed,
# and keeps the one with the best mean over the starts. A run that diverges counts as chance.
#   perennial run leaderboard/searches/sensitivity.yaml
seeds: [1000000]
model: mlp:hidden=[32,32],init=he
streams:
  - id: input-permuted-mnist:tasks=10
    methods:
      - id: metaoptimize:base=sgd
        sweep:
          stepSize: &starts [0.00003, 0.0003, 0.003, 0.03]
          metaStepSize: [0.001, 0.003, 0.01]
          discount: [0.999, 1]
      - { id: hypergradient, sweep: { stepSize: *starts, metaStepSize: [1e-7, 3e-7, 1e-6, 3e-6, 1e-5, 3e-5] } }
      - { id: idbd, sweep: { stepSize: *starts, metaStepSize: [0.01, 0.03, 0.1, 0.3, 1, 3] } }
      - id: funnel:momentum=0
        sweep: { stepSize: *starts, scaleStepSize: [0.001, 0.01, 0.1], gainStepSize: [0.0001, 0.01] }
      - { id: optimistic-meta, sweep: { stepSize: *starts, metaStepSize: [1e-5, 3e-5, 1e-4, 3e-4, 0.001, 0.003] } }
      - { id: "pes:pairs=1", sweep: { stepSize: *starts, metaStepSize: [0.03, 0.1, 0.3], unroll: [10, 50] } }
  - id: input-permuted-mnist:tasks=10,samplesPerTask=25600,batchSize=128
    methods:
      - id: funnel:momentum=0
        sweep:
          stepSize: &batched [0.0003, 0.003, 0.03, 0.3]
          scaleStepSize: [0.001, 0.01, 0.1]
          gainStepSize: [0.0001, 0.01]
      - { id: optimistic-meta, sweep: { stepSize: *batched, metaStepSize: [1e-4, 3e-4, 0.001, 0.003, 0.01, 0.03] } }
