# The rows with a tuning note are the winners of ../searches/sequential.yaml.
version: 1
title: Sequences of tasks
description: >-
  Retained accuracy on the MNIST streams of the MER paper, with its tuned values at each memory size, beside methods
  that replay nothing. Then gradient projection on permuted MNIST with five epochs a task. A reproduction, not a
  contest: rows run at their papers' or hand-picked settings unless they name a search, which answers "does it match
  the paper?" and not "which is better?".
seeds: 5
streams:
  - id: rotated-mnist
    methods:
      - sgd
      - ewc
      - task-input
      - { id: gem, sweep: { memory: [5120, 500, 200] } }
      - { id: er, sweep: { memory: [5120, 500, 200] } }
      - { id: mer, sweep: { algorithm: [1, 7], memory: [5120, 500, 200] } }
      - id: sgp:stepSize=0.0184,threshold=0.956,scale=4.45
        tuning: &sgp "random search of stepSize, threshold, scale: 12 settings, halving by seeds in 2 rounds, 3 tuning seeds"
      - id: upgd:stepSize=0.000615,noise=0.001,utilityTrace=0.9999,weightDecay=0.001
        tuning: &upgd "random search of stepSize, noise, utilityTrace, weightDecay: 12 settings, halving by seeds in 2 rounds, 3 tuning seeds"
      - id: s-ewc:stepSize=0.000397,strength=184,weightTrace=0.999,importanceTrace=0.999
        tuning: &s-ewc "random search of stepSize, strength, weightTrace, importanceTrace: 12 settings, halving by seeds in 2 rounds, 3 tuning seeds"
      - id: s-si:stepSize=0.000397,strength=18.4,weightTrace=0.999,importanceTrace=0.999
        tuning: &s-si "random search of stepSize, strength, weightTrace, importanceTrace: 12 settings, halving by seeds in 2 rounds, 3 tuning seeds"
  - id: permuted-mnist
    methods:
      - sgd
      - ewc
      - task-input
      - { id: gem, sweep: { memory: [5120, 500, 200] } }
      - { id: er, sweep: { memory: [5120, 500, 200] } }
      - { id: mer, sweep: { algorithm: [1, 7], memory: [5120, 500, 200] } }
      - id: sgp:stepSize=0.0184,threshold=0.956,scale=4.45
        tuning: *sgp
      - id: upgd:stepSize=0.00369,noise=0.001,utilityTrace=0.999,weightDecay=0.001
        tuning: *upgd
      - id: s-ewc:stepSize=0.00623,strength=68.8,weightTrace=0.999,importanceTrace=0.9999
        tuning: *s-ewc
      - id: s-si:stepSize=0.00185,strength=0.0421,weightTrace=0.999,importanceTrace=0.999
        tuning: *s-si
  - id: many-permutations
    methods:
      - sgd
      - ewc
      - { id: gem, sweep: { memory: [5120, 500] } }
      - { id: er, sweep: { memory: [5120, 500] } }
      - { id: mer, sweep: { algorithm: [1, 7], memory: [5120, 500] } }
      - id: sgp:stepSize=0.00738,threshold=0.801,scale=4.21
        tuning: *sgp
      - id: upgd:stepSize=0.00738,noise=0.001,utilityTrace=0.9999,weightDecay=0
        tuning: *upgd
      - id: s-ewc:stepSize=0.00388,strength=38.2,weightTrace=0.999,importanceTrace=0.9999
        tuning: *s-ewc
      - id: s-si:stepSize=0.00393,strength=0.0491,weightTrace=0.9999,importanceTrace=0.999
        tuning: *s-si
  - id: permuted-mnist-epochs
    methods: [gpm, sgp]
