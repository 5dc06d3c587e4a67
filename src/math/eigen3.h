/* Symmetric 3x3 eigenproblems in closed form, one in each lane. For kernels only.
 *
 * The cubic's roots lose half their digits where two are close, as for points along a scan line.
 * So only the root that stands apart comes from the cubic, and the other two from the 2x2 problem
 * across its eigenvector. */
#ifndef MATH_EIGEN3_H
#define MATH_EIGEN3_H

#include "base/simd.h"

typedef struct veigen {
    vfloat least, middle, most;
    vpoint normal; /* the unit eigenvector of the least */
} veigen;

/* The unit eigenvector of the eigenvalue that lies farthest from their mean. */
INLINE vpoint outlying_eigenvector(vsymmetric m)
{
    const vfloat mean = (m.xx + m.yy + m.zz) * (1.0F / 3);
    m.xx -= mean, m.yy -= mean, m.zz -= mean;
    const vfloat squares =
        m.xx * m.xx + m.yy * m.yy + m.zz * m.zz + 2 * (m.xy * m.xy + m.xz * m.xz + m.yz * m.yz);
    const vint isotropic = squares < 1e-30F;
    m = vs_scale(m, v_where(~isotropic, v_sqrt(6 / v_max(squares, v_all(1e-30F)))));

    /* Now the eigenvalues solve x^3 - 3x = det. The outlying one is sqrt(3) to 2 in size. */
    const vfloat det = m.xx * (m.yy * m.zz - m.yz * m.yz) + m.xy * (m.xz * m.yz - m.xy * m.zz) +
                       m.xz * (m.xy * m.yz - m.xz * m.yy);
    const vfloat size = v_abs(det);
    vfloat root = 1.73218F + size * (0.16524F + size * (-0.02033F + size * 0.00235F));
    root -= (root * (root * root - 3) - size) / (3 * root * root - 3);
    root = v_select(det < 0, -root, root);
    m.xx -= root, m.yy -= root, m.zz -= root;

    /* Each column of the adjugate is a multiple of the eigenvector; take the longest. */
    const vfloat xx = m.yy * m.zz - m.yz * m.yz, yy = m.xx * m.zz - m.xz * m.xz,
                 zz = m.xx * m.yy - m.xy * m.xy, xy = m.xz * m.yz - m.xy * m.zz,
                 xz = m.xy * m.yz - m.xz * m.yy, yz = m.xy * m.xz - m.xx * m.yz;
    vpoint vector = vp_select(xx > yy, (vpoint){xx, xy, xz}, (vpoint){xy, yy, yz});
    vector = vp_select(v_max(xx, yy) > zz, vector, (vpoint){xz, yz, zz});
    return vp_scale(vector, 1 / v_sqrt(vp_dot(vector, vector)));
}

/* Completes a unit vector to an orthonormal basis. */
INLINE void basis_across(vpoint axis, vpoint *u, vpoint *v)
{
    const vfloat sign = v_select(axis.z < 0, v_all(-1), v_all(1));
    const vfloat factor = -1 / (sign + axis.z), mixed = axis.x * axis.y * factor;
    *u = (vpoint){1 + sign * axis.x * axis.x * factor, sign * mixed, -sign * axis.x};
    *v = (vpoint){mixed, sign + axis.y * axis.y * factor, -axis.y};
}

/* For a positive semi-definite matrix with entries up to about 1. */
INLINE veigen eigen_symmetric3(vsymmetric m)
{
    const vpoint outlier = outlying_eigenvector(m);
    vpoint u, v;
    basis_across(outlier, &u, &v);
    const vpoint mu = vs_apply(m, u);
    const vfloat uu = vp_dot(u, mu), uv = vp_dot(v, mu), vv = vp_dot(v, vs_apply(m, v));
    const vfloat half = (uu - vv) * 0.5F, spread = v_sqrt(half * half + uv * uv);
    const vfloat lower = (uu + vv) * 0.5F - spread, upper = (uu + vv) * 0.5F + spread;

    /* The lower one's eigenvector, in the form that does not cancel. */
    const vfloat longer = v_abs(half) + spread + 1e-15F;
    const vfloat along_u = v_select(half > 0, -uv, longer),
                 along_v = v_select(half > 0, longer, -uv);
    const vpoint across = vp_scale(vp_add(vp_scale(u, along_u), vp_scale(v, along_v)),
                                   1 / v_sqrt(uv * uv + longer * longer));

    const vfloat own = vp_dot(outlier, vs_apply(m, outlier)), zero = v_all(0);
    return (veigen){.least = v_max(v_min(own, lower), zero),
                    .middle = v_max(v_min(v_max(own, lower), upper), zero),
                    .most = v_max(v_max(own, upper), zero),
                    .normal = vp_select(own <= lower, outlier, across)};
}

#endif
