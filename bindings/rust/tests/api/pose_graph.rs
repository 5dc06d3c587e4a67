use lidarreg::{EdgeWeight, ErrorKind, PoseGraph, PoseGraphParams, Transform};

fn ahead(x: f64) -> Transform {
    [
        [1.0, 0.0, 0.0, x],
        [0.0, 1.0, 0.0, 0.0],
        [0.0, 0.0, 1.0, 0.0],
        [0.0, 0.0, 0.0, 1.0],
    ]
}

#[test]
fn a_loop_shares_its_error_and_a_false_one_is_rejected() {
    let params = PoseGraphParams {
        planar: true,
        ..Default::default()
    };
    let mut graph = PoseGraph::new(&params).unwrap();
    for _ in 0..3 {
        graph.add_node(None).unwrap();
    }
    graph.set_node(0, Some(&ahead(5.0)), true).unwrap();
    let weight = EdgeWeight::covariance(&[[0.01, 0.0, 0.0], [0.0, 0.01, 0.0], [0.0, 0.0, 1e-4]]);
    for (target, source, x) in [(0, 1, 1.0), (1, 2, 1.0), (0, 2, 2.3), (0, 2, 9.0)] {
        graph
            .add_edge(target, source, &ahead(x), weight, None)
            .unwrap();
    }
    let fix = EdgeWeight::information(&[[1.0, 0.0], [0.0, 1.0]]);
    assert_eq!(
        graph.add_position_prior(2, &[7.2, 0.0], fix, None).unwrap(),
        4
    );
    let wrong_size = graph.add_edge(0, 1, &ahead(1.0), fix, None).unwrap_err();
    assert_eq!(wrong_size.kind(), ErrorKind::Argument);

    assert_eq!(graph.optimize().unwrap().rejected, 1);
    assert!(graph.edge(3).unwrap().rejected && graph.edge(4).unwrap().target.is_none());
    assert!((graph.node(2).unwrap().T_world_node[0][3] - 7.2).abs() < 1e-9);

    let path = std::env::temp_dir().join(format!("lidarreg-{}.g2o", std::process::id()));
    graph.write(&path).unwrap();
    let read = PoseGraph::read(&path, &Default::default()).unwrap();
    std::fs::remove_file(path).unwrap();
    assert_eq!(read.poses().unwrap(), graph.poses().unwrap());
}
