/* Initial poses for a pose graph whose own may be unknown, or in another frame than its priors. */
#ifndef GRAPH_INITIAL_GUESS_H
#define GRAPH_INITIAL_GUESS_H

#include "graph/pose_graph.h"

/* Keeps the present poses where it finds no better ones. `doubtful` is WEIGHT_FULL to trust those
 * edges too, else WEIGHT_NONE. Call graph_begin() first. */
lr_status graph_guess_poses(pose_graph *graph, edge_weighting doubtful);

/* Moves each of the `components` that only priors anchor onto them, as a rigid body. */
lr_status graph_align_to_priors(pose_graph *graph);

#endif
