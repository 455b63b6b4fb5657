version: 1
title: Streaming learning
description: >-
  The protocols of the UPGD paper: a million samples, one at a time, with its ten methods at their tuned values. Beside
  them are three baselines against loss of plasticity, which it did not tune on these streams. Only Adam with restarts
  is told where tasks end. A reproduction, not a contest: rows run at their papers' or hand-picked settings, which
  answers "does it match the paper?" and not "which is better?".
seeds: 20
methods:
  - sgdw
  - adamw
  - pgd
  - shrink-perturb
  - s-ewc
  - s-mas
  - s-si
  - s-rwalk
  - upgd
  - upgd:protect=false
  - continual-backprop
  - l2-init
  - adam-restarts
streams:
  - input-permuted-mnist
  - label-permuted-emnist
  - id: label-permuted-cifar10
    seeds: 10
