#include "cli/stages/plan.h"

#include "cli/stages/config.h"
#include "cli/text.h"

#include <string.h>

static exit_code add_config(lr_pipeline *pipeline, const stage_values *values)
{
    return config_add_stages(values->config, pipeline);
}

static const member CONFIG_MEMBERS[] = {
    {"config", KIND_TEXT, 0, "FILE",
     .help =
         "Adds a stage for each section, such as [voxel]. Its keys are the stage's flags, as in "
         "voxel_size = 0.5. '-' is standard input."},
    {0}};

static const stage_kind CONFIG_KIND = {"config", "An INI file", CONFIG_MEMBERS,
                                       "config", NULL,          add_config};

static const member NO_MEMBERS[] = {{0}};

/* Fills two groups: the flag that adds the stage, unless a member does that, and its members. Those
 * are left out if the kind before has listed them. */
static exit_code prepare_kind(stage_plan *plan, size_t offset, size_t index, const stage_kind *kind,
                              option_group groups[2])
{
    kind_flags *flags = &plan->flags[index];
    const stage_kind *before = index > 0 ? flags[-1].kind : NULL;
    const bool shares_flags = before && before->members == kind->members;
    *flags = (kind_flags){.kind = kind, .overrides = {{"threads", NULL}}};
    /* --voxel is an alias of --voxel-size in every command. */
    if (kind->leading && strncmp(kind->leading, kind->name, strlen(kind->name)) != 0)
        flags->overrides[1] = (flag_override){kind->leading, kind->name};
    snprintf(flags->help, sizeof flags->help, "Adds the stage%s%s.",
             shares_flags ? ", which takes the flags of --" : "", shares_flags ? before->name : "");
    flags->action[0] = (member){kind->name, KIND_ACTION, .help = flags->help};

    offset += (size_t)((char *)&flags->defaults - (char *)plan);
    groups[0] = (option_group){kind->summary, flags->action, offset, NULL};
    groups[1] =
        (option_group){NULL, shares_flags ? NO_MEMBERS : kind->members, offset, flags->overrides};
    if (kind->leading) {
        groups[0].members = NO_MEMBERS;
        groups[1].title = kind->summary;
    }
    return stage_defaults(kind, &flags->defaults);
}

exit_code plan_prepare(stage_plan *plan, size_t offset, option_group groups[PLAN_GROUPS])
{
    TRY(prepare_kind(plan, offset, 0, &CONFIG_KIND, groups));
    for (size_t i = 1; STAGE_KINDS[i - 1].name; i++)
        TRY(prepare_kind(plan, offset, i, &STAGE_KINDS[i - 1], groups + 2 * i));
    return DONE;
}

static exit_code refuse_flag_without_stage(const option *given)
{
    char owners[256] = "";
    for (const stage_kind *kind = STAGE_KINDS; kind->name; kind++)
        if (stage_member(kind, given->described->name))
            text_append(owners, sizeof owners, " or ", "--%s", kind->name);
    return FAIL(USAGE_ERROR, "%s sets the stage just before it, so it must follow %s", given->flag,
                owners);
}

exit_code plan_take_flag(stage_plan *plan, const option_group groups[PLAN_GROUPS], option *given)
{
    if (given->group < groups)
        return DONE;
    const kind_flags *flags = &plan->flags[(given->group - groups) / 2];
    const char *name = given->described->name, *leading = flags->kind->leading;
    if (given->described->kind == KIND_ACTION || (leading && strcmp(leading, name) == 0)) {
        if (plan->count == MAX_PLANNED_STAGES)
            return FAIL(USAGE_ERROR, "flags can add at most %d stages", MAX_PLANNED_STAGES);
        plan->stages[plan->count++] = (planned_stage){flags->kind, flags->defaults};
    } else {
        /* Kinds share names such as `method`: the latest stage says whose is meant. */
        const member *own =
            plan->count ? stage_member(plan->stages[plan->count - 1].kind, name) : NULL;
        if (!own)
            return refuse_flag_without_stage(given);
        given->described = own;
    }
    given->value = (char *)&plan->stages[plan->count - 1].values + given->described->offset;
    return DONE;
}

exit_code plan_add_stages(const stage_plan *plan, lr_pipeline *pipeline)
{
    if (plan->count == 0)
        return library(lr_pipeline_add_preset(pipeline, LR_PIPELINE_PRESET_URBAN));
    for (size_t i = 0; i < plan->count; i++) {
        const planned_stage *each = &plan->stages[i];
        const exit_code ending = each->kind->add(pipeline, &each->values);
        if (ending != DONE)
            return ending == USAGE_ERROR ? options_name_flags(each->kind->members) : ending;
    }
    return DONE;
}
