/* The map of the ROS map_server: a grey PGM image, and a YAML file that names and places it. */
#ifndef IO_ROS_MAP_H
#define IO_ROS_MAP_H

#include <limits.h>
#include <stdbool.h>

/* Whether `path` is a YAML file by its name, or a folder with a map.yaml. It then gives the file.
 */
bool ros_map_find(const char *path, char file[PATH_MAX]);

#endif
