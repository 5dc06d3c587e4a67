/* Stages from flags. A stage's flag adds it, and the flags after that set its members. */
#ifndef CLI_STAGES_PLAN_H
#define CLI_STAGES_PLAN_H

#include "cli/options.h"
#include "cli/stages/kinds.h"

/* Two for each kind and for --config, then the end of the list. */
enum { PLAN_GROUPS = 2 * MAX_STAGE_KINDS + 1, MAX_PLANNED_STAGES = 64 };

typedef struct planned_stage {
    const stage_kind *kind;
    stage_values values;
} planned_stage;

/* What the flags of one kind point to. */
typedef struct kind_flags {
    const stage_kind *kind;
    stage_values defaults;
    member action[2];
    flag_override overrides[3];
    char help[128];
} kind_flags;

typedef struct stage_plan {
    kind_flags flags[MAX_STAGE_KINDS];
    planned_stage stages[MAX_PLANNED_STAGES];
    size_t count;
} stage_plan;

/* Lists the flags of all kinds in `groups`. `offset` is the plan's in the command's settings. */
exit_code plan_prepare(stage_plan *plan, size_t offset, option_group groups[PLAN_GROUPS]);

/* A command's `on_flag`. It leaves alone the flags of the groups before `groups`. */
exit_code plan_take_flag(stage_plan *plan, const option_group groups[PLAN_GROUPS], option *given);

/* An empty plan adds the preset urban. */
exit_code plan_add_stages(const stage_plan *plan, lr_pipeline *pipeline);

#endif
