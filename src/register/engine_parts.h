/* The engine from the inside, for engine.c and align.c. */
#ifndef REGISTER_ENGINE_PARTS_H
#define REGISTER_ENGINE_PARTS_H

#include "register/engine.h"
#include "register/global/select.h"
#include "register/prepare.h"

struct engine {
    lr_registration_params settings;
    prepare_scratch preparation;
    degeneracy_scratch scratch;
    evidence_work evidence;
    global_work global;

    /* The present alignment. */
    alignment_request request;
    problem task;
    icp_run run;
    subspace unlocked;
};

#endif
