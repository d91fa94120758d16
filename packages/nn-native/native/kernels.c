// Compiled once for each instruction set, with its NAME and the LANES of its vectors.
#include "cells.h"
#include "elementwise.h"
#include "matmul.h"
#include "reduce.h"
#include "update.h"

const Kernels NAME = {matmul, unary, binary, reduce, adam, blend, cell, cell_gradient};
