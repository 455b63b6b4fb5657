version: 1
title: Control
description: >-
  A contest of agents in small environments that stand in for MuJoCo and Atari. The return is that of the training
  episodes, averaged over the run, so it rewards fast learning as well as a good final policy. A row with a parameter in
  its name has that one fixed, and the rest tuned.
# Seeds start at 100, above any that a default or a range was ever chosen on.
# Streams whose runs take about a second or less have a hundred.
seeds: 100..109
rules: { settings: 16, tuningSeeds: 3, plain: sarsa-lambda, floor: random-policy }
streams:
  - id: cart-pole:steps=30000
    seeds: 100..119
    window: 2000
    rules: { plain: network-sarsa, tuningSeeds: 6 }
    methods:
      - forward-sarsa
      - dqn
      - dqn:steps=1
      # The best of five settings on tuning seeds, by final return. It was added after the two rows above had run.
      - dqn:steps=10,targetPeriod=1000
      - ppo
      - ppo:optimizer=ada-upgd
      - ppo:optimizer=ada-upgd,criticOptimizer=adamw
      - ppo-td
      - ppo-td-ex
      - ppo-fhtd
  - id: tile-coding
    seeds: &hundred 100..199
    window: 10000
    rules: { tuningSeeds: 6 }
    methods: [true-online-sarsa, ac-lambda, "metatrace:form=scalar", &fixed "metatrace:form=scalar,metaStepSize=0"]
  - id: cliff-walking
    seeds: *hundred
    window: 2000
    rules: { tuningSeeds: 24 }
    methods: [n-step-sarsa, sarsa-delta]
  - id: random-mdp
    seeds: *hundred
    window: 10000
    rules: { plain: a2c, tuningSeeds: 24 }
    methods: [mgrl, "mgrl:estimator=plain", "mgrl:metaStepSize=0"]
  - id: frozen-lake:steps=5000000
    seeds: 100..119
    rules: { plain: retrace-control }
    methods: [grape-control, "grape-control:gap=0"]
  - id: flipped-rewards
    seeds: 100..119
    rules: { plain: ppo }
    methods: [dis-ppo, aux-ppo]
  # In 30,000 steps OHT-ES makes too few updates to prefer any n.
  - id: delayed-rewards:base=tile-coding(base=mountain-car(steps=200000))
    rules: { plain: n-step-q }
    methods:
      - { id: n-step-q, sweep: { steps: [1, 5] } }
      - oht-es:steps=[1,2,3,4,5]
      - oht-es:steps=[1,2,3,4,5],metaStepSize=0
  # With no meta step, the three forms of Metatrace are one: AC(λ) whose step size is cut where it would overshoot.
  - id: drifting-mountain-car
    rules: { plain: ac-lambda }
    methods: [metatrace, "metatrace:form=scalar", "metatrace:form=vector", *fixed]
  - id: catcher
    testSamples: 5
    rules: { plain: dqn }
    methods: [dqn-mer, "dqn-mer:acrossBatchRate=1", ppo, "ppo:optimizer=sgp(optimizer=adam)"]
  - id: flappy-bird
    testSamples: 5
    rules: { plain: dqn }
    methods: [dqn-mer, "dqn-mer:acrossBatchRate=1"]
