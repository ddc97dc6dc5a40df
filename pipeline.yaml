# The study of arXiv:2404.18953. Change a value and run it again: only what depends on that value is recomputed.
version: 1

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

  statistics: { needs: [ablation, comparison] }
  claims: { needs: [calibration, ablation, comparison, sensitivity] }
  tables: { needs: [statistics, claims] }
  figures: { needs: [calibration, statistics] }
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

# A profile is laid over everything above: mappings merge, lists and values are replaced.
profiles:
  paper: {}
  quick:
    runs: 3
    stages:
      instances: { factories: [2, 4, 6], per-class: 3 }
      sensitivity: { per-class: 1, runs: 3 }
      public-benchmark: { per-class: 2, evaluations: 250000 }
  smoke:
    evaluations: 1000
    runs: 2
    stages:
      instances: { factories: [2, 3], jobs: [10, 20], machines: [3], per-class: 2 }
      sensitivity: { per-class: 1, runs: 2 }
      public-benchmark: { factories: [2, 3], jobs: [20], per-class: 2, evaluations: 10000 }

# Used by --executor=slurm. Nothing here changes a result.
slurm:
  # partition: short
  # account: my-lab
  time: "01:00:00"
  cpus: 1
  throttle: 50
