"""Prints the scalars that TensorBoard finds in a run's folder."""

import json
import sys

from tensorboard.backend.event_processing.event_accumulator import EventAccumulator

run = EventAccumulator(sys.argv[1]).Reload()
tags = run.Tags()["scalars"]
print(json.dumps({tag: [[one.step, one.value] for one in run.Scalars(tag)] for tag in tags}))
