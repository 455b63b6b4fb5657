# SGD on core's streams and seeds, at a third of the step size that each search chose and at three times it.
#   perennial run leaderboard/searches/core-neighbours.yaml
seeds: 10
model: mlp:hidden=[100,100]
testSamples: 2000
streams:
  - id: input-permuted-mnist:tasks=60,samplesPerTask=2500
    model: mlp:hidden=[32,32],init=he
    window: 7500
    methods: [{ id: sgd, sweep: { stepSize: [0.000312, 0.00281] } }]
  - id: label-permuted-mnist:tasks=40,samplesPerTask=1000
    methods: [{ id: sgd, sweep: { stepSize: [0.00347, 0.0312] } }]
  - id: permuted-mnist:tasks=10
    methods: [{ id: sgd, sweep: { stepSize: [0.00111, 0.00996] } }]
  - id: rotated-mnist:tasks=10
    methods: [{ id: sgd, sweep: { stepSize: [0.000187, 0.00168] } }]
  - id: split-mnist:samplesPerTask=1000
    methods: [{ id: sgd, sweep: { stepSize: [0.0115, 0.103] } }]
