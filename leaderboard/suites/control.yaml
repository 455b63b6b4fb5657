version: 1
title: Control
description: >-
  Agents in small environments that stand in for MuJoCo and Atari. The return is that of the training episodes,
  averaged over the run, so it rewards fast learning as well as a good final policy. A reproduction, not a contest:
  rows run at their papers' or hand-picked settings, which answers "does it match the paper?" and not "which is
  better?".
seeds: 5
streams:
  - id: drifting-mountain-car
    methods:
      - ac-lambda
      - ac-lambda:stepSize=0.00390625
      - { id: metatrace, sweep: { form: [scalar, vector, mixed] } }
      - metatrace:form=vector,metaStepSize=0.0078125
  - id: catcher
    testSamples: 5
    methods: [random-policy, dqn, dqn-mer, ppo, "ppo:optimizer=sgp(optimizer=adam,stepSize=0.0006)"]
  - id: flappy-bird
    testSamples: 5
    methods: [random-policy, dqn, dqn-mer]
  - id: flipped-rewards
    methods: [random-policy, ppo, dis-ppo, aux-ppo]
  - id: frozen-lake:steps=5000000
    methods: [random-policy, grape-control, retrace-control]
  - id: random-mdp
    seeds: 20
    methods: [random-policy, a2c, "mgrl:estimator=plain", mgrl]
  - id: delayed-rewards:base=tile-coding(base=mountain-car(steps=30000))
    methods:
      - random-policy
      - { id: n-step-q, sweep: { steps: [1, 5] } }
      - oht-es
  - id: tile-coding
    methods: [random-policy, sarsa-lambda, true-online-sarsa, ac-lambda, "metatrace:form=scalar"]
  - id: cliff-walking
    methods: [random-policy, sarsa-lambda, n-step-sarsa, sarsa-delta]
  - id: cart-pole:steps=30000
    methods:
      - random-policy
      - network-sarsa
      - forward-sarsa
      - ppo
      - ppo:optimizer=ada-upgd(variant=paper,stepSize=0.0012)
      - ppo-td
      - ppo-td-ex
      - ppo-fhtd
