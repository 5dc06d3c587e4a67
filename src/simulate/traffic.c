#include "simulate/traffic.h"

#include "simulate/props.h"

/* An endless stream of objects along x. Each keeps near its own place in the stream. */
typedef struct lane {
    surface_label label;
    double y;
    double speed; /* negative against x */
    double spacing;
    double surge; /* the most that an object is faster or slower than the stream */
    double lead;  /* added to how far it has flowed */
} lane;

static void add_figure(site *place, double hips, material clothes)
{
    const double shoulders = hips + site_draw(place, 0.55, 0.7);
    site_add_post(place, vec3_of(0, -0.1, 0), 0.08, hips, clothes);
    site_add_post(place, vec3_of(0, 0.1, 0), 0.08, hips, clothes);
    site_add_box(place, vec3_of(-0.12, -0.22, hips), vec3_of(0.12, 0.22, shoulders), clothes);
    site_add_ellipsoid(place, vec3_of(0, 0, shoulders + 0.12), vec3_of(0.1, 0.09, 0.13), clothes);
}

void add_moving_object(site *place, surface_label label, double speed)
{
    scene *world = place->scene;
    const size_t first = world->count;
    const material paint = site_paint(place, label, 0.1, 0.6);
    if (label == LABEL_MOVING_CAR)
        add_car(place, site_draw(place, 3.6, 5.3));
    else
        add_figure(place, site_draw(place, 0.8, 0.95), paint);
    if (label == LABEL_MOVING_CYCLIST)
        site_add_box(place, vec3_of(-0.85, -0.03, 0), vec3_of(0.85, 0.03, 0.7), paint);

    const vec3 velocity = mat3_apply(&place->T_world_site.rotation, vec3_of(speed, 0, 0));
    for (size_t i = first; i < world->count; i++) {
        world->shapes.at[i].material.label = label;
        world->shapes.at[i].velocity = velocity;
    }
}

static void fill_lane(site *world, const traffic_query *now, lane stream)
{
    const uint64_t seed = random_bits(&world->random);
    const double flowed = stream.speed * now->time + stream.lead, way = stream.speed < 0 ? -1 : 1;
    const double here = floor((now->viewer.x - flowed) / stream.spacing);
    const double slack = stream.spacing / 8;
    const int either_way = (int)ceil(now->reach / stream.spacing);
    for (int step = -either_way; step <= either_way; step++) {
        const int64_t index = (int64_t)fmod(here + step, 0x1p62);
        site own = {world->scene, world->T_world_site, random_start(seed, (uint64_t)index)};
        const double home = (here + step + 0.5) * stream.spacing + site_draw(&own, -slack, slack);
        const double surge = stream.surge * site_draw(&own, 0.5, 1);
        const double phase = site_draw(&own, 0, 2 * M_PI) + now->time * surge / slack;
        site spot = site_within(&own, vec3_of(home + flowed + slack * sin(phase), stream.y, 0),
                                way < 0 ? M_PI : 0);
        add_moving_object(&spot, stream.label, way * (stream.speed + surge * cos(phase)));
    }
}

void add_road_traffic(site *world, const traffic_query *now)
{
    fill_lane(world, now,
              (lane){LABEL_MOVING_CAR, 0, now->vehicle_speed, 60, 2, now->vehicle_lead});
    fill_lane(world, now, (lane){LABEL_MOVING_CAR, 2.4, -11, 45, 2, 0});
    fill_lane(world, now, (lane){LABEL_MOVING_CYCLIST, -1.9, 4.5, 50, 0.7, 0});
}

void add_pedestrians(site *world, const traffic_query *now, double aside)
{
    fill_lane(world, now, (lane){LABEL_MOVING_PERSON, aside, -1.3, 19, 0.25, 0});
    fill_lane(world, now, (lane){LABEL_MOVING_PERSON, -aside, 0.8, 23, 0.15, 0});
}
