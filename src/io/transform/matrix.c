/* A matrix as it was typed. A rounded rotation is replaced by the nearest one (orthogonal
 * Procrustes), if rounding to its number of decimals can explain the difference. */
#include "io/transform/transform.h"
#include "io/tuning.h"
#include "math/linalg.h"

/* The step of the fewest decimals, from one up, that spell all nine numbers; 0 if that takes many.
 */
static double decimal_step(const mat3 *m)
{
    for (int decimals = 1; decimals <= 3; decimals++) {
        bool spells_all = true;
        for (int i = 0; i < 9; i++) {
            const double steps = m->at[i / 3][i % 3] * POWERS_OF_TEN[decimals];
            spells_all &= fabs(steps - rint(steps)) < 1e-3; /* float32 has this much noise */
        }
        if (spells_all)
            return 1 / POWERS_OF_TEN[decimals];
    }
    return 0;
}

static void undo_rounding(double T[16])
{
    mat3 typed;
    for (int i = 0; i < 9; i++)
        typed.at[i / 3][i % 3] = T[i / 3 * 4 + i % 3];
    const double allowance = FILE_TUNING.max_rounding_steps * decimal_step(&typed);
    if (allowance == 0)
        return;
    const mat3 nearest = kabsch_rotation(&typed);
    for (int i = 0; i < 9; i++)
        if (!(fabs(nearest.at[i / 3][i % 3] - typed.at[i / 3][i % 3]) <= allowance))
            return;
    for (int i = 0; i < 9; i++)
        T[i / 3 * 4 + i % 3] = nearest.at[i / 3][i % 3];
}

lr_status pose_from_matrix(const double *values, size_t count, rigid *transform)
{
    double T[16] = {[10] = 1, [15] = 1};
    const bool is_planar = count == 9 && values[6] == 0 && values[7] == 0 && values[8] == 1;
    for (size_t i = 0; i < (is_planar ? 6 : count); i++)
        T[count > 9 ? i : i / 3 * 4 + (is_planar && i % 3 == 2 ? 3 : i % 3)] = values[i];
    if (rigid_import("the transform", T, transform) == LR_OK)
        return LR_OK;
    undo_rounding(T);
    return rigid_import("the transform", T, transform) == LR_OK ? LR_OK : LR_ERROR_FORMAT;
}
