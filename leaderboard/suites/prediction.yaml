version: 1
title: Value prediction
description: >-
  Online value learning, scored against exact values, so lower is better throughout. Three drifting streams come first,
  and then the experiments of the papers. Rows that name a search were tuned on other seeds. Rows beside them vary the
  step size, to show how much it matters. A reproduction, not a contest: rows run at their papers' or hand-picked
  settings unless they name a search, which answers "does it match the paper?" and not "which is better?".
# The searches are in leaderboard/searches/prediction.yaml. Seeds and windows are few, to keep the bundle small.
seeds: 10
streams:
  - id: drifting-mrp:drift=[rewards,dynamics],tasks=3,samplesPerTask=1000
    seeds: 8
    methods:
      - { id: td-lambda, sweep: &wide { stepSize: [0.01, 0.05, 0.25, 1] } }
      - { id: true-online-td, sweep: *wide }
      - td-delta
      - lstd
  - id: drifting-mrp:features=dense,drift=[features],tasks=3,samplesPerTask=1000
    seeds: 8
    methods:
      - { id: true-online-td, sweep: { stepSize: [0.002, 0.01, 0.05] } }
      - lstd
  - id: drifting-off-policy-mdp:tasks=3
    seeds: 8
    methods:
      - { id: off-policy-td, sweep: *wide }
      - off-policy-lstd
      - wis-lstd

  - id: one-state
    methods:
      - {
          id: "true-online-td:lambda=1,stepSize=1",
          tuning: &eight "grid search of stepSize: 8 settings, 32 tuning seeds",
        }
      - { id: "td-lambda:lambda=1,stepSize=0.15", tuning: *eight }
  - id: mountain-car-evaluation
    methods:
      - { id: "forward-td:stepSize=0.1", tuning: *eight }
      - { id: "network-td:stepSize=0.003", tuning: *eight }
      - { id: forward-td, sweep: { stepSize: [0.003, 0.3] } }
      - { id: network-td, sweep: { stepSize: [0.001, 0.01, 0.1] } }
      - { id: forward-td, tuning: &six "grid search of lambda: 6 settings, 32 tuning seeds" }
      - { id: "forward-td:lambda=0.95,cutoff=0.1", tuning: *six }
  - id: random-mrp
    seeds: 30
    window: 5
    methods:
      - id: true-online-td:stepSize=0.3,lambda=0.9
        tuning: &traces "grid search of stepSize, lambda: 56 settings, 32 tuning seeds"
      - { id: "td-lambda:stepSize=0.3,lambda=0.7", tuning: *traces }
      - { id: "td-lambda:stepSize=0.7,lambda=0.7,traces=replacing", tuning: *traces }
      - id: lstd:regularizer=1
        tuning: &squares "grid search of regularizer, lambda: 30 settings, 32 tuning seeds"
      - { id: "uncorrected-lstd:regularizer=0.1", tuning: *squares }
  - id: random-mrp:features=dense
    seeds: 30
    window: 5
    methods:
      - { id: "true-online-td:stepSize=0.3,lambda=0.9", tuning: *traces }
      - { id: "td-lambda:stepSize=0.1", tuning: *traces }
      - { id: "td-lambda:stepSize=0.7,lambda=0", tuning: *eight }
  - id: random-walk
    methods:
      - { id: "td-replan:lambda=0.9,stepSize=1", tuning: &five "grid search of stepSize: 5 settings, 32 tuning seeds" }
      - { id: "true-online-td:lambda=0.9,stepSize=1", tuning: *five }
      - { id: "td-replan:lambda=0.9", sweep: &walk { stepSize: [0.01, 0.1, 0.3] } }
      - { id: "true-online-td:lambda=0.9", sweep: *walk }
  - id: ring
    window: 250
    methods:
      - { id: "td-delta:stepSize=0.1", sweep: &steps { steps: [4, 64] }, tuning: *five }
      - { id: "n-step-td:stepSize=0.1", sweep: *steps, tuning: *five }
  - id: boyan-chain
    seeds: 12
    window: 40
    methods:
      - {
          id: "atd:stepSize=0.0001,lambda=0.9",
          tuning: "grid search of stepSize, lambda: 16 settings, 32 tuning seeds",
        }
      - { id: "true-online-td:stepSize=0.1,lambda=1", tuning: *traces }
      - { id: "lstd:regularizer=0.1,lambda=0.9", tuning: *squares }
      - { id: "atd:lambda=0.9", sweep: { stepSize: [0.001, 0.01, 0.1] } }
      - { id: "true-online-td:lambda=1", sweep: { stepSize: [0.01, 1] } }
  - id: mountain-car-evaluation:features=tiles,noise=0,episodes=3
    window: 20
    methods:
      # As in its paper, ATD keeps the setting of Boyan's chain.
      - atd:stepSize=0.0001,lambda=0.9,rank=50
      - {
          id: "true-online-td:stepSize=0.03,lambda=1",
          tuning: "grid search of stepSize, lambda: 16 settings, 32 tuning seeds",
        }
  - id: linear-process
    sweep: { discount: [0.9, 0.99] }
    seeds: 15
    window: 50
    methods: [differential-lstd, "lstd:lambda=1"]

  - id: off-policy-walk
    methods:
      - id: wis-lstd:regularizer=0.001
        tuning: &walkers "grid search of regularizer, lambda: 18 settings, 32 tuning seeds"
      - { id: "off-policy-lstd:regularizer=1,lambda=0", tuning: *walkers }
  - id: off-policy-walk:features=binary
    methods:
      - { id: "wis-lstd:lambda=0.95", tuning: *walkers }
      - { id: "off-policy-lstd:regularizer=100", tuning: *walkers }
  - id: off-policy-mdp:target=behavior
    seeds: 15
    window: 5000
    methods:
      - off-policy-lstd:lambda=0.3
      - lspe:lambda=0.3
      - fpkf:lambda=0.3
      - brm:lambda=0.3
      - off-policy-td:stepSize=1,schedule=harmonic
  - id: off-policy-mdp
    seeds: 15
    window: 5000
    methods:
      - off-policy-lstd:lambda=0.3
      - { id: fpkf, sweep: { lambda: [0.3, 0.9] } }
      - { id: brm, sweep: { lambda: [0, 0.9] } }
  - id: baird:steps=20000
    seeds: 8
    window: 1000
    methods:
      - { id: "off-policy-td:lambda=0", sweep: &small { stepSize: [0.001, 0.01] } }
      - { id: fixed-horizon-td, sweep: *small }
      - brm:lambda=0
      - lspe:lambda=0
  - id: baird:values=action
    seeds: 8
    window: 250
    methods:
      - { id: "abq:zeta=0.5,stepSize=0.05", sweep: { correctionStepSize: [0, 0.1] } }
  - id: two-state
    window: 500
    methods:
      - { id: gq, sweep: { lambda: [0.6, 0.9, 1] } }
      - { id: abq, sweep: { zeta: [0, 0.5, 1] } }
      - id: gq:stepSize=0.001,correctionStepSize=0.001
        tuning: "grid search of lambda, correctionStepSize: 9 settings, 32 tuning seeds"
      - id: abq:stepSize=0.001,correctionStepSize=0.001,zeta=0.5
        tuning: "grid search of zeta, correctionStepSize: 9 settings, 32 tuning seeds"
  - id: nchain
    window: 10000
    methods: [grape, "grape:gap=0", "retrace:lambda=0,stepSize=0.01"]
  - id: boyan-average
    seeds: 20
    window: 250
    methods:
      - { id: "diff-sgq:stepSize=0.016", tuning: "grid search of stepSize: 9 settings, 32 tuning seeds" }
      - id: diff-gq1:stepSize=0.008,ridge=0.01
        tuning: &ridged "grid search of stepSize, ridge: 18 settings, 32 tuning seeds"
      - { id: "diff-gq2:stepSize=0.016,ridge=0", tuning: *ridged }
      - id: gradient-dice:stepSize=0.008,ridge=0,normalization=10
        tuning: "grid search of stepSize, ridge, normalization: 54 settings, 32 tuning seeds"
