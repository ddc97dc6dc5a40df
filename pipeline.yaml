# yaml-language-server: $schema=docs/pipeline.schema.json
# The study of arXiv:2404.18953. Change a value and run it again: only what depends on that value is recomputed.
version: 1

title: Does the KDMA paper hold?
description: >
  A replication of Xu, Jiang, Li, Xing and Song, A Knowledge-driven Memetic Algorithm for the Energy-efficient
  Distributed Homogeneous Flow Shop Scheduling Problem (arXiv:2404.18953). The instances, the reference fronts and the
  details that the paper leaves open differ from the authors', so rankings are comparable and absolute values are not.

seed: 2404
evaluations: 25000      # the budget of one run
runs: 10                # per algorithm and instance

model:
  idle-window: factory  # or machine: only gaps between a machine's first and last job count
  switching: true

parameters: published   # or calibrated: later stages take the calibration's winners
published: { population: 100, crossover: 0.9, mutation: 0.2 }

# All of these are compared. The first is the one under test.
algorithms:
  - { name: kdma, initialisation: true, local-search: front, counting: schedules }
  - { name: nsga2 }
  - { name: moead, neighbours: 20, neighbour-mating: 0.9, replacements: 2 }
  - { name: wasfga }
  # - { name: mine, assembly: Mine/bin/Release/net10.0/Mine.dll, type: Mine.Annealing }
  # - { name: script, command: [python3, mine.py], temperature: 3 }

stages:
  instances:
    factories: [2, 3, 4, 5, 6]
    jobs: [20, 50, 100]
    machines: [2, 5, 8]
    per-class: 10
    processing-time: [10, 50]
    processing-power: [5, 10]
    auxiliary-emission: [0.05, 0.1]
    idle-power: 2
    electricity-emission: 0.581
    switch-emission: 6
    switch-time: 2
    # files: shops/*.json   # your own instances, beside the grid or instead of it; the keys above do not apply to them

  calibration:          # an L16 array over three parameters
    needs: [instances]
    factors:
      - { parameter: population, levels: [50, 100, 150, 200] }
      - { parameter: crossover, levels: [0.7, 0.8, 0.9, 1.0] }
      - { parameter: mutation, levels: [0.1, 0.2, 0.3, 0.4] }

  ablation:
    needs: [instances]
    variants:
      - { name: without-init, initialisation: false }
      - { name: without-local, local-search: none }
      - { name: non-carbon, switching: false, reference: false }

  comparison:
    needs: [instances]

  sensitivity:          # ablation and comparison again, under other readings of the paper
    needs: [ablation, comparison]
    per-class: 2
    runs: 5
    readings:
      - { name: moves, tested: { counting: moves } }
      - { name: every-child, tested: { local-search: children } }
      - { name: machine-window, model: { idle-window: machine } }
      - { name: plain-baselines, baselines: { switching: false } }
      - { name: calibrated, parameters: calibrated }

  convergence:          # the comparison on that sample again, with shares of the budget
    needs: [instances]
    per-class: 2
    runs: 5

  statistics: { needs: [ablation, comparison] }
  claims: { needs: [calibration, ablation, comparison, sensitivity] }
  tables: { needs: [statistics, claims, convergence] }
  figures: { needs: [calibration, statistics, convergence] }
  report: { needs: [tables, figures] }

  # Beyond the paper. These two run only when named, and write to artifacts/benchmarks/.
  solver-comparison:
    needs: [instances]
    variants:
      - { name: greedy, title: Greedy }
      - { name: no-retiming, title: No retiming, retiming: false }

  public-benchmark:     # Naderi and Ruiz's 600 large instances, makespan alone
    evaluations: 1000000
    runs: 1

# The paper's claims about kdma: what each says, what would show it, and the figure that the paper gives.
claims:
  - statement: Population size matters most, then mutation, then crossover
    shown-by: { factor-order: [population, mutation, crossover] }
    reported: "Range of mean IGD: population 0.0454, mutation 0.0347, crossover 0.0030 (Table 3)"

  - statement: The best parameters are population 100, crossover 0.9 and mutation 0.2
    shown-by:
      best:
        population: 100
        crossover: 0.9
        mutation: 0.2
    reported: 100, 0.9, 0.2 (§5.2), although its Table 3 is lowest at 200, 0.7, 0.1

  - statement: The collaborative initialisation improves Spread, GD and IGD
    shown-by: { beats: without-init, in: ablation, indicators: [spread, gd, igd], also: [mean-gd, higher-spread] }
    reported: Plots only (Figures 9–11)

  - statement: The local search improves GD and IGD
    shown-by: { beats: without-local, in: ablation, indicators: [gd, igd], also: mean-gd }
    reported: Plots only (Figures 10–11)

  - statement: Switching machines off lowers carbon for every number of factories
    shown-by: { beats: non-carbon, in: ablation, indicators: carbon, for-each: factories }
    reported: A plot only (Figure 12)

  - statement: KDMA beats NSGA-II, MOEA/D and WASF-GA on Spread
    shown-by: { beats: [nsga2, moead, wasfga], indicators: spread, also: higher-spread }
    reported: 0.751 against 0.697, 0.729, 0.634, taking higher as better (Table 4)

  - statement: KDMA beats NSGA-II, MOEA/D and WASF-GA on GD
    shown-by: { beats: [nsga2, moead, wasfga], indicators: gd, also: mean-gd }
    reported: 0.139 against 0.180, 0.151, 0.253 (Table 5)

  - statement: KDMA beats NSGA-II, MOEA/D and WASF-GA on IGD
    shown-by: { beats: [nsga2, moead, wasfga], indicators: igd }
    reported: 0.125 against 0.161, 0.149, 0.187 (the means of Table 6's rows)

  - statement: KDMA's lead is clearest on large instances
    shown-by: { lead-grows: [nsga2, moead, wasfga], with: jobs, indicator: igd, also: absolute-lead }
    reported: No figure given (§5.4)

# A profile is laid over everything above: mappings merge, lists and values are replaced.
profiles:
  paper: {}
  quick:
    runs: 3
    stages:
      instances: { factories: [2, 4, 6], per-class: 3 }
      sensitivity: { per-class: 1, runs: 3 }
      convergence: { per-class: 1, runs: 3 }
      public-benchmark: { per-class: 2, evaluations: 250000 }
  smoke:
    evaluations: 1000
    runs: 2
    stages:
      instances: { factories: [2, 3], jobs: [10, 20], machines: [3], per-class: 2 }
      sensitivity: { per-class: 1, runs: 2 }
      convergence: { per-class: 1, runs: 2, shares: [0.2, 0.5, 1] }
      public-benchmark: { factories: [2, 3], jobs: [20], per-class: 2, evaluations: 10000 }

# Used by --executor=slurm. Nothing here changes a result.
slurm:
  # partition: short
  # account: my-lab
  time: "01:00:00"
  cpus: 1
  throttle: 50
