// Generated from lidarreg.h by `make generate`. Do not edit.

layouts! {
    lr_progress {
        report,
        user,
    }
    lr_cloud_summary {
        size,
        points,
        skipped,
        no_returns,
        min,
        max,
        centroid,
    }
    lr_read_params {
        size,
        format,
        keep_non_finite,
        decimal_mark,
        skip_lines,
        x_column,
        y_column,
        z_column,
        reserved,
    }
    lr_write_params {
        size,
        format,
        encoding,
        max_rounding,
    }
    lr_reader_params {
        size,
        max_block_bytes,
        keep_non_finite,
        velodyne_model,
    }
    lr_scan_info {
        size,
        index,
        left_out,
        time,
        nanoseconds,
        T_odometry_sensor,
        has_odometry,
        reserved,
    }
    lr_ranges_params {
        size,
        start_angle,
        angle_step,
        min_range,
        max_range,
        keep_non_finite,
        reserved,
    }
    lr_kdtree_params {
        size,
        backend,
        threads,
    }
    lr_nearest_params {
        size,
        k,
        threads,
        max_distance,
    }
    lr_radius_params {
        size,
        radius,
        max_neighbors,
        threads,
    }
    lr_filter_result {
        size,
        points,
        ignored,
        scale,
    }
    lr_voxel_params {
        size,
        voxel_size,
        min_points,
        threads,
    }
    lr_crop_params {
        size,
        min_range,
        max_range,
        min_x,
        max_x,
        min_y,
        max_y,
        min_z,
        max_z,
        invert,
        threads,
    }
    lr_sample_params {
        size,
        method,
        count,
        share,
        seed,
        neighbors,
        threads,
    }
    lr_deskew_params {
        size,
        velocity,
        angular_velocity,
        instant,
        timing,
        time_unit,
        start_azimuth_deg,
        scan_period,
        threads,
        reserved,
    }
    lr_ground_params {
        size,
        method,
        threads,
        up,
        cell_size,
        height_threshold,
        max_slope,
    }
    lr_ground_result {
        size,
        ground_points,
        ignored,
        cell_size,
        height_threshold,
    }
    lr_statistical_params {
        size,
        k,
        threads,
        alpha,
    }
    lr_radius_outlier_params {
        size,
        radius,
        min_neighbors,
        threads,
    }
    lr_dbscan_params {
        size,
        eps,
        min_points,
        threads,
    }
    lr_dbscan_result {
        size,
        clusters,
        points,
        noise,
        ignored,
        eps,
    }
    lr_kmeans_params {
        size,
        k,
        start,
        restarts,
        max_iterations,
        seed,
        threads,
        reserved,
    }
    lr_kmeans_result {
        size,
        clusters,
        points,
        ignored,
        inertia,
        iterations,
        converged,
    }
    lr_surface_params {
        size,
        neighbors,
        threads,
    }
    lr_descriptor_params {
        size,
        descriptor,
        threads,
        radius,
        neighbors,
        reserved,
    }
    lr_keypoint_params {
        size,
        neighbors,
        threads,
        share,
        min_angle_deg,
    }
    lr_match_params {
        size,
        k,
        threads,
        mutual,
        reserved,
    }
    lr_pipeline_params {
        size,
        threads,
        reserved,
    }
    lr_stage_result {
        size,
        points,
        ignored,
        scale,
        seconds,
    }
    lr_registration_params {
        size,
        method,
        coarse,
        threads,
        downsample,
        voxel_size,
        max_distance,
        neighbors,
        robust,
        robust_scale,
        tolerance,
        max_iterations,
        lock,
        warm_up,
        hold_weak_directions,
        time_budget,
        prefer_flat,
        preprocess,
        cell_size,
        max_normal_angle_deg,
        feature_share,
        search_voxel_size,
        feature_radius,
        descriptor,
        draws,
        seed,
    }
    lr_registration_result {
        size,
        T_target_source,
        trusted,
        doubts,
        stop_reason,
        iterations,
        overlap,
        fitness,
        rmse,
        agreement,
        cost,
        guess_cost,
        pivot,
        covariance,
        weak_directions,
        weak_direction_count,
        voxel_size,
        source_voxel_size,
        max_distance,
        robust_scale,
        tolerance,
        source_points,
        target_points,
        source_ignored,
        target_ignored,
        time_target,
        time_source,
        time_refine,
        time_verdict,
        time_search,
        cell_size,
        search_voxel_size,
        feature_radius,
        coarse,
        candidates,
    }
    lr_odometry_params {
        size,
        voxel_size,
        min_range,
        max_range,
        scan_period,
        instant,
        start_azimuth_deg,
        map_voxel_size,
        deskew,
        timing,
        time_unit,
        search,
        max_local_points,
        keep_map,
        max_map_points,
        threads,
    }
    lr_odometry_result {
        size,
        T_world_sensor,
        trusted,
        doubts,
        index,
        time,
        velocity,
        angular_velocity,
        covariance,
        weak_directions,
        weak_direction_count,
        overlap,
        rmse,
        agreement,
        iterations,
        deskewed,
        recovered,
        restarted,
        voxel_size,
        scan_period,
        map_voxel_size,
        points,
        ignored,
        local_points,
        time_prepare,
        time_track,
        time_map,
    }
    lr_simulator_params {
        size,
        scene,
        sensor,
        seed,
        range_noise,
        sensor_height,
        speed,
        scan_period,
        sensor_x,
        sensor_y,
        sensor_roll_deg,
        sensor_pitch_deg,
        sensor_yaw_deg,
        sway,
        turn_radius,
        turn_rate,
        dropout,
        odometry_noise,
        standing,
        moving_objects,
        sweep_motion,
        reserved,
    }
    lr_shape_params {
        size,
        shape,
        label,
        center,
        extent,
        roll_deg,
        pitch_deg,
        yaw_deg,
        velocity,
        intensity,
    }
}
