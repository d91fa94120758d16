packages:
  - packages/*
  - apps/*
  - tooling

onlyBuiltDependencies:
  - esbuild

# BullMQ's optional native decoder, which comes prebuilt.
ignoredBuiltDependencies:
  - msgpackr-extract
