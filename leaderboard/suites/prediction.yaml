version: 1
title: Value prediction
description: >-
  A contest in online value learning, scored against exact values, so lower is better throughout. Three drifting streams
  come first, and then the experiments of the papers. A row with a parameter in its name has that one fixed, and the rest
  tuned.
# Seeds start at 100, above any that a default or a range was ever chosen on.
# Windows are few, to keep the bundles small.
seeds: 100..199
rules: { settings: 24, tuningSeeds: 24, plain: td-lambda, floor: predict-zero }
streams:
  - id: drifting-mrp:drift=[rewards,dynamics],tasks=3,samplesPerTask=1000
    window: 200
    methods: [true-online-td, td-delta, lstd]
  - id: drifting-mrp:features=dense,drift=[features],tasks=3,samplesPerTask=1000
    window: 200
    methods: [true-online-td, lstd]
  - id: drifting-off-policy-mdp:tasks=3
    rules: &off-policy { plain: off-policy-td }
    methods: [off-policy-lstd, wis-lstd]

  - id: one-state
    methods: ["td-lambda:lambda=1", "true-online-td:lambda=1"]
  - id: mountain-car-evaluation
    window: 400
    rules: { plain: network-td, tuningSeeds: 9 }
    methods: [forward-td, "forward-td:cutoff=0.01", "forward-td:cutoff=0.1", "network-td:lambda=0"]
  - id: random-mrp
    window: 5
    methods: [true-online-td, "td-lambda:traces=replacing", "td-lambda:lambda=0", lstd, uncorrected-lstd]
  - id: random-mrp:features=dense
    window: 5
    methods: [true-online-td, "td-lambda:lambda=0"]
  - id: random-walk
    methods: [td-replan, true-online-td]
  - id: ring
    window: 250
    rules: { plain: n-step-td }
    methods: [td-delta, { id: td-delta, sweep: &steps { steps: [4, 64] } }, { id: n-step-td, sweep: *steps }]
  - id: boyan-chain
    window: 50
    methods: [atd, true-online-td, lstd]
  # A run of ATD takes several seconds here.
  - id: mountain-car-evaluation:features=tiles,noise=0,episodes=3
    window: 20
    seeds: 100..109
    rules: { settings: 16, tuningSeeds: 3 }
    methods: ["atd:rank=50", true-online-td]
  - id: linear-process
    sweep: { discount: [0.9, 0.99] }
    window: 100
    rules: { plain: lstd }
    methods: [differential-lstd, "lstd:lambda=1"]

  - id: off-policy-walk
    sweep: { features: [tabular, binary] }
    window: 400
    rules: *off-policy
    methods: [wis-lstd, off-policy-lstd]
  - id: off-policy-mdp:target=behavior
    window: 10000
    rules: &long { plain: off-policy-td, tuningSeeds: 12 }
    methods: [off-policy-lstd, lspe, fpkf, brm, "off-policy-td:schedule=harmonic"]
  - id: off-policy-mdp
    window: 10000
    rules: *long
    methods: [off-policy-lstd, fpkf, "fpkf:lambda=0.3", "fpkf:lambda=0.9", "brm:lambda=0", "brm:lambda=0.9"]
  - id: baird:steps=20000
    window: 2000
    rules: *long
    methods: ["off-policy-td:lambda=0", fixed-horizon-td, "brm:lambda=0", "lspe:lambda=0"]
  - id: baird:values=action
    window: 500
    rules: { plain: gq }
    methods: [abq, "abq:correctionStepSize=0"]
  - id: two-state
    window: 1000
    rules: { plain: gq }
    methods: [abq, { id: abq, sweep: { zeta: [0, 1] } }, { id: gq, sweep: { lambda: [0.6, 0.9, 1] } }]
  - id: nchain
    window: 10000
    rules: { plain: retrace, tuningSeeds: 9 }
    methods: [grape, "grape:gap=0"]
  - id: boyan-average
    window: 500
    rules: { plain: diff-sgq }
    # The last row was added after the others had run: the search cannot reach it, since it needs a smaller step as well.
    methods: [diff-gq1, diff-gq2, gradient-dice, "gradient-dice:normalization=10"]
