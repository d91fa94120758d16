title: ARQ against Q-learning
methods:
  - q-learning
  - method: arq
    grid: { radius: [0.1, 0.3] }
envs:
  - env: cliff-walking
    tests:
      - param: { fallCost: 300 }
  - env: frozen-lake
    param: { slip: 0.2 }
    scale: [0, 1]
    tests:
      - param: { slip: [0.4, 0.6] }
options: { explorationEpisodes: 100 }
steps: 40000
seeds: 5
tests:
  - randomActions: [0.1, 0.2]
