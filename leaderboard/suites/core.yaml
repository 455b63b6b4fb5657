version: 1
title: Core
description: >-
  The flagship contest. Five MNIST streams ask whether a method stays plastic, keeps useful features, retains what it
  learned, and adds classes. Every method is tuned alike, and learns from one sample at a time.
seeds: 10
model: mlp:hidden=[100,100]
testSamples: 2000
rules:
  settings: 16
  tuningSeeds: 3
  caps: { storedSamples: 500, gradientsPerSample: 25, stateBytes: 10000000 }
  plain: sgd
  floor: chance
streams:
  # A narrow network loses its plasticity within an affordable run. With the default initialisation, the slow first
  # tasks would hide the fall. A window is three tasks, so online forgetting compares the first six with the last six.
  - id: input-permuted-mnist:tasks=60,samplesPerTask=2500
    model: mlp:hidden=[32,32],init=he
    window: 7500
  - label-permuted-mnist:tasks=40,samplesPerTask=1000
  - id: permuted-mnist:tasks=10
    <<: &retention
      metrics: [held-out-forgetting]
      rules: { ceiling: joint }
      # GEM sends its whole memory backward in every step, so the cap on gradients allows it 50 samples. On the two
      # long streams that would be one sample a task or none. GDumb, iCaRL and SLDA are made for held-out tests, and the
      # long streams rank by online accuracy.
      methods:
        [
          sgdw,
          momentum,
          rmsprop,
          adamw,
          idbd,
          shrink-perturb,
          l2-init,
          continual-backprop,
          upgd,
          "upgd:protect=false",
          ada-upgd,
          s-ewc,
          s-si,
          s-mas,
          s-rwalk,
          adam-restarts,
          ewc,
          gpm,
          sgp,
          er,
          mer,
          a-gem,
          "gem:memory=50",
          weight-clipping,
          redo,
          self-normalized-resets,
          normalize-project,
          spectral,
          centered,
          "centered:base=sgdw",
          der,
          er-ace,
          mir,
          lwf,
          si,
          online-ewc,
          ncm,
          gdumb,
          icarl,
          slda,
        ]
  - id: rotated-mnist:tasks=10
    <<: *retention
  - id: split-mnist:samplesPerTask=1000
    <<: *retention
    # Here the last few steps move a run's score by several points, so one seed is too few to judge a setting by.
    rules: { ceiling: joint, tuningSeeds: 9 }
methods:
  [
    sgdw,
    momentum,
    rmsprop,
    adamw,
    idbd,
    shrink-perturb,
    l2-init,
    continual-backprop,
    upgd,
    "upgd:protect=false",
    ada-upgd,
    s-ewc,
    s-si,
    s-mas,
    s-rwalk,
    adam-restarts,
    ewc,
    gpm,
    sgp,
    er,
    mer,
    a-gem,
    weight-clipping,
    redo,
    self-normalized-resets,
    normalize-project,
    spectral,
    centered,
    "centered:base=sgdw",
    der,
    er-ace,
    mir,
    lwf,
    si,
    online-ewc,
    ncm,
  ]
