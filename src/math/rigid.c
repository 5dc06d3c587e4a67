#include "math/rigid.h"

/* Admits rotations that were typed with three decimals. */
static const double MAX_ORTHONORMALITY_ERROR = 2e-3;
static const double MAX_TRANSLATION_METRES = 1e15;

mat3 mat3_identity(void)
{
    return (mat3){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
}

mat3 mat3_transpose(const mat3 *m)
{
    mat3 result;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            result.at[i][j] = m->at[j][i];
    return result;
}

mat3 mat3_multiply(const mat3 *a, const mat3 *b)
{
    mat3 result;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            result.at[i][j] =
                a->at[i][0] * b->at[0][j] + a->at[i][1] * b->at[1][j] + a->at[i][2] * b->at[2][j];
    return result;
}

static vec3 row_of(const mat3 *m, int row)
{
    return vec3_of(m->at[row][0], m->at[row][1], m->at[row][2]);
}

double mat3_determinant(const mat3 *m)
{
    return vec3_dot(row_of(m, 0), vec3_cross(row_of(m, 1), row_of(m, 2)));
}

/* I + linear K + quadratic K K, where K is the cross product with v. */
static mat3 cross_polynomial(vec3 v, double linear, double quadratic)
{
    const mat3 cross = {{{0, -v.z, v.y}, {v.z, 0, -v.x}, {-v.y, v.x, 0}}};
    const mat3 square = mat3_multiply(&cross, &cross);
    mat3 result = mat3_identity();
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            result.at[i][j] += linear * cross.at[i][j] + quadratic * square.at[i][j];
    return result;
}

static double sinc(double x)
{
    return x == 0 ? 1 : sin(x) / x;
}

mat3 so3_exp(vec3 vector)
{
    const double angle = vec3_norm(vector), half = sinc(angle / 2);
    return cross_polynomial(vector, sinc(angle), half * half / 2);
}

mat3 so3_left_jacobian(vec3 vector)
{
    const double angle = vec3_norm(vector), half = sinc(angle / 2);
    const double quadratic = angle < 1e-4 ? 1.0 / 6 : (1 - sinc(angle)) / (angle * angle);
    return cross_polynomial(vector, half * half / 2, quadratic);
}

vec3 so3_log(const mat3 *rotation)
{
    double q[4];
    rotation_to_quaternion(rotation, q);
    const vec3 axis = vec3_of(q[1], q[2], q[3]);
    const double sine = vec3_norm(axis);
    return sine == 0 ? axis : vec3_scale(axis, 2 * atan2(sine, q[0]) / sine);
}

mat3 rotation_from_quaternion(const double quaternion[4])
{
    const vec3 axis = vec3_of(quaternion[1], quaternion[2], quaternion[3]);
    const double factor = 2 / (quaternion[0] * quaternion[0] + vec3_dot(axis, axis));
    return cross_polynomial(axis, factor * quaternion[0], factor);
}

/* Shepperd's method: writes a multiple of the quaternion, and returns the square of half that
 * factor. */
static double scaled_quaternion(const mat3 *rotation, double quaternion[4])
{
    /* Shepperd's method. Row i is the quaternion times 4 q[i]; the row with the largest q[i] is the
     * best conditioned. */
    const double(*m)[3] = rotation->at;
    const double wx = m[2][1] - m[1][2], wy = m[0][2] - m[2][0], wz = m[1][0] - m[0][1];
    const double xy = m[0][1] + m[1][0], xz = m[0][2] + m[2][0], yz = m[1][2] + m[2][1];
    const double products[4][4] = {{1 + m[0][0] + m[1][1] + m[2][2], wx, wy, wz},
                                   {wx, 1 + m[0][0] - m[1][1] - m[2][2], xy, xz},
                                   {wy, xy, 1 - m[0][0] + m[1][1] - m[2][2], yz},
                                   {wz, xz, yz, 1 - m[0][0] - m[1][1] + m[2][2]}};
    int best = 0;
    for (int i = 1; i < 4; i++)
        if (products[i][i] > products[best][best])
            best = i;
    for (int i = 0; i < 4; i++)
        quaternion[i] = products[best][i];
    return products[best][best];
}

void rotation_to_quaternion(const mat3 *rotation, double quaternion[4])
{
    const double square = scaled_quaternion(rotation, quaternion);
    const double divisor = (quaternion[0] < 0 ? -2 : 2) * sqrt(square);
    for (int i = 0; i < 4; i++)
        quaternion[i] /= divisor;
}

void rotation_to_unit_quaternion(const mat3 *rotation, double quaternion[4])
{
    double *q = quaternion;
    scaled_quaternion(rotation, q);
    const double length = copysign(hypot(hypot(q[1], q[2]), hypot(q[3], q[0])), q[0]);
    for (int i = 0; i < 4; i++)
        q[i] /= length;
}

mat3 rotation_from_roll_pitch_yaw(double roll, double pitch, double yaw)
{
    const mat3 about_x = so3_exp(vec3_of(roll, 0, 0));
    const mat3 about_y = so3_exp(vec3_of(0, pitch, 0));
    const mat3 about_z = so3_exp(vec3_of(0, 0, yaw));
    const mat3 tilt = mat3_multiply(&about_y, &about_x);
    return mat3_multiply(&about_z, &tilt);
}

rigid rigid_identity(void)
{
    return (rigid){.rotation = mat3_identity()};
}

rigid rigid_inverse(const rigid *transform)
{
    const mat3 back = mat3_transpose(&transform->rotation);
    return (rigid){back, vec3_scale(mat3_apply(&back, transform->translation), -1)};
}

rigid rigid_compose(const rigid *a, const rigid *b)
{
    return (rigid){mat3_multiply(&a->rotation, &b->rotation), rigid_apply(a, b->translation)};
}

static double distance_from_orthonormal(const mat3 *m)
{
    double worst = 0;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j <= i; j++)
            worst = fmax(worst, fabs(vec3_dot(row_of(m, i), row_of(m, j)) - (i == j)));
    return worst;
}

void rigid_orthonormalize(rigid *transform)
{
    if (distance_from_orthonormal(&transform->rotation) > 1e-13) {
        double quaternion[4];
        rotation_to_quaternion(&transform->rotation, quaternion);
        transform->rotation = rotation_from_quaternion(quaternion);
    }
}

lr_status rigid_import(const char *name, const double matrix[16], rigid *transform)
{
    for (int i = 0; i < 16; i++)
        if (!(fabs(matrix[i]) <= MAX_TRANSLATION_METRES))
            return FAIL(LR_ERROR_ARGUMENT,
                        "%s must be finite and within %g, got %g in row %d, column %d", name,
                        MAX_TRANSLATION_METRES, matrix[i], i / 4 + 1, i % 4 + 1);
    if (fabs(matrix[12]) + fabs(matrix[13]) + fabs(matrix[14]) + fabs(matrix[15] - 1) > 1e-6)
        return FAIL(LR_ERROR_ARGUMENT,
                    "%s is not rigid: its last row must be 0 0 0 1, got %g %g %g %g (is it "
                    "transposed?)",
                    name, matrix[12], matrix[13], matrix[14], matrix[15]);

    rigid result;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++)
            result.rotation.at[i][j] = matrix[4 * i + j];
        result.translation.at[i] = matrix[4 * i + 3];
    }
    const double defect = distance_from_orthonormal(&result.rotation);
    if (defect > MAX_ORTHONORMALITY_ERROR)
        return FAIL(LR_ERROR_ARGUMENT,
                    "%s is not rigid: it scales or shears, its rows being %g from orthonormal",
                    name, defect);
    if (mat3_determinant(&result.rotation) < 0)
        return FAIL(LR_ERROR_ARGUMENT, "%s is not rigid: it mirrors, its determinant being -1",
                    name);
    rigid_orthonormalize(&result);
    *transform = result;
    return LR_OK;
}

void rigid_export(const rigid *transform, double matrix[16])
{
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++)
            matrix[4 * i + j] = transform->rotation.at[i][j];
        matrix[4 * i + 3] = transform->translation.at[i];
        matrix[12 + i] = 0;
    }
    matrix[15] = 1;
}
