/* What part of the data a plot shows. */
#ifndef CLI_PLOT_TUNING_H
#define CLI_PLOT_TUNING_H

static const struct {
    double box_scale, tail_share, short_tail, cut_tail, wall_tail_share;
} PLOT_TUNING = {
    .box_scale = 1.06,  /* a panel's size over that of its points; by judgement */
    .tail_share = 0.02, /* of the points at each end of an axis, outside the bulk; by judgement */
    .short_tail = 0.5,  /* sizes of the bulk: a tail this short is shown whole; by judgement */
    .cut_tail = 0.1,    /* sizes of the bulk: a longer tail is cut to this; by judgement */
    /* Of a floor plan's walls at each side: what was glimpsed through doors; by judgement. */
    .wall_tail_share = 0.002,
};

#endif
