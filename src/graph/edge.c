/* The residual of a relative pose is the logarithm in SE(3) of its error, as in GTSAM's
 * BetweenFactor, turned into the axes of `from`. SE(2) is the subgroup that keeps to the plane. */
#include "graph/edge.h"

#include "math/mat3.h"
#include "math/twist.h"

typedef struct pose_error {
    mat3 into_from;    /* turns the world's axes into those of `from` */
    vec3 baseline;     /* from one node to the other, in the world's axes */
    vec3 shift, turn;  /* the errors of the position and of the rotation */
    double c, c_slope; /* the inverse left Jacobian is I - [turn]/2 + c [turn]^2; c'(angle)/angle */
} pose_error;

static mat3 cross_matrix(vec3 v)
{
    return (mat3){{{0, -v.z, v.y}, {v.z, 0, -v.x}, {-v.y, v.x, 0}}};
}

static pose_error error_of(const graph_edge *edge, const rigid *poses)
{
    const rigid *from = &poses[edge->from], *to = &poses[edge->to];
    pose_error error = {.into_from = mat3_transpose(&from->rotation),
                        .baseline = vec3_sub(to->translation, from->translation)};
    error.shift = vec3_sub(mat3_apply(&error.into_from, error.baseline), edge->motion.translation);
    const mat3 relative = mat3_multiply(&error.into_from, &to->rotation);
    const mat3 back = mat3_transpose(&edge->motion.rotation),
               turn = mat3_multiply(&relative, &back);
    error.turn = so3_log(&turn);
    const double squared = vec3_dot(error.turn, error.turn);
    if (squared < 1e-2) { /* series, good to 1e-12 */
        error.c = 1.0 / 12 + squared * (1.0 / 720 + squared * (1.0 / 30240));
        error.c_slope = 1.0 / 360 + squared * (1.0 / 7560);
    } else {
        const double half = sqrt(squared) / 2, cotangent = 1 / tan(half);
        error.c = (1 - half * cotangent) / squared;
        error.c_slope =
            ((1 + cotangent * cotangent - cotangent / half) / 4 - 2 * error.c) / squared;
    }
    return error;
}

static vec6 select_axes(size_t dof, vec3 linear, vec3 angular)
{
    return dof == 3 ? (vec6){{linear.x, linear.y, angular.z}}
                    : (vec6){{linear.x, linear.y, linear.z, angular.x, angular.y, angular.z}};
}

static vec6 logarithm(size_t dof, const graph_edge *edge, const pose_error *error)
{
    if (edge->decoupled)
        return select_axes(dof, error->shift, error->turn);
    const vec3 once = vec3_cross(error->turn, error->shift), twice = vec3_cross(error->turn, once);
    const vec3 linear =
        vec3_add(vec3_sub(error->shift, vec3_scale(once, 0.5)), vec3_scale(twice, error->c));
    return select_axes(dof, linear, error->turn);
}

vec6 edge_residual(size_t dof, const graph_edge *edge, const rigid *poses)
{
    if (edge_is_prior(edge)) {
        const vec3 point = rigid_apply(&poses[edge->to], edge->lever_arm);
        return select_axes(dof, vec3_sub(point, edge->motion.translation), vec3_of(0, 0, 0));
    }
    const pose_error error = error_of(edge, poses);
    return logarithm(dof, edge, &error);
}

/* sign [shift coupling; 0 turn] */
static void assemble(size_t dof, const mat3 *shift, const mat3 *coupling, const mat3 *turn,
                     double sign, mat6 *jacobian)
{
    if (dof == 3) {
        for (int i = 0; i < 2; i++) {
            jacobian->at[i][0] = sign * shift->at[i][0];
            jacobian->at[i][1] = sign * shift->at[i][1];
            jacobian->at[i][2] = sign * coupling->at[i][2];
            jacobian->at[2][i] = 0;
        }
        jacobian->at[2][2] = sign * turn->at[2][2];
        return;
    }
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            jacobian->at[i][j] = sign * shift->at[i][j];
            jacobian->at[i][3 + j] = sign * coupling->at[i][j];
            jacobian->at[3 + i][j] = 0;
            jacobian->at[3 + i][3 + j] = sign * turn->at[i][j];
        }
}

/* The derivative of the logarithm's linear part by `turn`. */
static mat3 linear_by_turn(const pose_error *error)
{
    const vec3 turn = error->turn, shift = error->shift;
    const vec3 twice = vec3_cross(turn, vec3_cross(turn, shift));
    mat3 result = cross_matrix(vec3_scale(shift, 0.5));
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            result.at[i][j] +=
                error->c * ((i == j) * vec3_dot(turn, shift) + turn.at[i] * shift.at[j] -
                            2 * shift.at[i] * turn.at[j]) +
                error->c_slope * twice.at[i] * turn.at[j];
    return result;
}

void edge_linearize(size_t dof, const graph_edge *edge, const rigid *poses,
                    edge_linearization *linear)
{
    if (edge_is_prior(edge)) {
        const vec3 arm = mat3_apply(&poses[edge->to].rotation, edge->lever_arm);
        const mat3 identity = mat3_identity(), swing = cross_matrix(vec3_scale(arm, -1));
        linear->residual = edge_residual(dof, edge, poses);
        assemble(dof, &identity, &swing, &(mat3){0}, 1, &linear->by_to);
        return;
    }
    const pose_error error = error_of(edge, poses);
    linear->residual = logarithm(dof, edge, &error);

    const mat3 cross = cross_matrix(error.turn), square = mat3_multiply(&cross, &cross);
    mat3 inverse_jacobian = mat3_identity();
    mat3_add(&inverse_jacobian, &cross, -0.5);
    mat3_add(&inverse_jacobian, &square, error.c);
    const mat3 direct = mat3_multiply(&inverse_jacobian, &error.into_from);
    const mat3 *by_shift = edge->decoupled ? &error.into_from : &direct;
    const mat3 by_turn = edge->decoupled ? (mat3){0} : linear_by_turn(&error);
    mat3 coupling = mat3_multiply(&by_turn, &direct);
    assemble(dof, by_shift, &coupling, &direct, 1, &linear->by_to);

    const mat3 baseline = cross_matrix(error.baseline), swing = mat3_multiply(by_shift, &baseline);
    mat3_add(&coupling, &swing, -1);
    assemble(dof, by_shift, &coupling, &direct, -1, &linear->by_from);
}

double edge_chi_square(size_t dof, const graph_edge *edge, const vec6 *residual)
{
    double sum = 0;
    for (size_t i = 0; i < dof; i++)
        for (size_t j = 0; j < dof; j++)
            sum += residual->at[i] * edge->information.at[i][j] * residual->at[j];
    return sum;
}

/* By the exponential map, so that a step which turns a whole chain of poses keeps it rigid. */
rigid graph_retract(size_t dof, const rigid *pose, const double *step, double share)
{
    double full[6] = {0};
    for (size_t i = 0; i < dof; i++)
        full[graph_axis(dof, i)] = share * step[i];
    const mat3 back = mat3_transpose(&pose->rotation);
    return se3_plus(pose, (twist){mat3_apply(&back, vec3_of(full[0], full[1], full[2])),
                                  mat3_apply(&back, vec3_of(full[3], full[4], full[5]))});
}
