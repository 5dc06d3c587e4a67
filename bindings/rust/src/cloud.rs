//! A cloud's points and its viewpoint.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::mirror::Mirror;
use crate::{sys, CloudSummary, Result, Rows, Transform, Value, ValueType};
use std::marker::PhantomData;
use std::{fmt, ptr};

/// Points in their input order and precision, with named fields and a viewpoint.
///
/// A `Cloud<'static>` owns its points; a `Cloud<'a>` may borrow them from the caller. Algorithms
/// ignore, and count, the points that are no measurements: those that are not finite or beyond
/// 1e18, and those at the viewpoint's position when there are several.
pub struct Cloud<'a> {
    pub(crate) handle: Handle<sys::lr_cloud>,
    points: PhantomData<&'a [u8]>,
}

impl<'a> Cloud<'a> {
    /// An empty cloud. Refilling one cloud scan after scan reuses its memory.
    pub fn new() -> Result<Self> {
        // SAFETY: the functions are a pair.
        let handle =
            unsafe { Handle::create(|at| sys::lr_cloud_create(at), sys::lr_cloud_destroy) };
        Ok(Self {
            handle: handle?,
            points: PhantomData,
        })
    }

    /// A new cloud, filled by `fill`.
    pub(crate) fn filled(fill: impl FnOnce(&mut Self) -> Result<()>) -> Result<Self> {
        let mut cloud = Self::new()?;
        fill(&mut cloud)?;
        Ok(cloud)
    }

    /// A cloud with a copy of the points. See [`set_points`](Self::set_points).
    pub fn from_points<'p>(points: impl Into<Rows<'p>>) -> Result<Self> {
        Self::filled(|cloud| cloud.set_points(points))
    }

    /// A cloud that reads the points where they are. They cannot change while it is in use:
    ///
    /// ```compile_fail,E0502
    /// let mut points = vec![[0.0_f32; 3]; 100];
    /// let cloud = lidarreg::Cloud::borrowing(&points).unwrap();
    /// points.clear();
    /// cloud.summary();
    /// ```
    pub fn borrowing(points: impl Into<Rows<'a>>) -> Result<Self> {
        Self::filled(|cloud| cloud.borrow_points(points))
    }

    /// Replaces the cloud by a copy of the points, with no fields and the identity as viewpoint.
    /// Each row starts with x, y and z, as `f32` or `f64`; the rest of it is passed over.
    pub fn set_points<'p>(&mut self, points: impl Into<Rows<'p>>) -> Result<()> {
        let rows = points.into().into_points()?;
        let (cloud, kind) = (self.handle.get_mut(), rows.value_type.to_raw());
        // SAFETY: `Rows` has checked the memory.
        check(unsafe { sys::lr_cloud_set_points(cloud, rows.start, kind, rows.len, rows.stride) })
    }

    /// As [`set_points`](Self::set_points), without the copy.
    pub fn borrow_points(&mut self, points: impl Into<Rows<'a>>) -> Result<()> {
        let rows = points.into().into_points()?;
        let (cloud, kind) = (self.handle.get_mut(), rows.value_type.to_raw());
        // SAFETY: `Rows` has checked the memory, which stays unchanged for `'a`.
        check(unsafe {
            sys::lr_cloud_borrow_points(cloud, rows.start, kind, rows.len, rows.stride)
        })
    }

    /// Empties the cloud and ends its borrow, but keeps its memory. A loop can then borrow a new
    /// buffer each time round without allocating.
    ///
    /// ```
    /// # use lidarreg::Cloud;
    /// let mut spare = Cloud::new()?;
    /// for scan in 0..3 {
    ///     let buffer = [[scan as f32; 3]; 100];
    ///     let mut cloud = spare;
    ///     cloud.borrow_points(&buffer)?;
    ///     spare = cloud.recycle();
    /// }
    /// # Ok::<(), lidarreg::Error>(())
    /// ```
    pub fn recycle(self) -> Cloud<'static> {
        let Self { mut handle, .. } = self;
        // SAFETY: no points are read.
        let status = unsafe {
            sys::lr_cloud_borrow_points(handle.get_mut(), ptr::null(), sys::LR_TYPE_FLOAT32, 0, 0)
        };
        assert_eq!(status, sys::LR_OK, "emptying a cloud cannot fail");
        Cloud {
            handle,
            points: PhantomData,
        }
    }

    /// The number of points, usable or not.
    pub fn len(&self) -> usize {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_cloud_size(self.handle.get()) }
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The type that the coordinates are kept in: `Float32` or `Float64`.
    pub fn point_type(&self) -> ValueType {
        // SAFETY: the handle is alive.
        ValueType::from_raw(unsafe { sys::lr_cloud_point_type(self.handle.get()) })
    }

    /// A copy of all points, as `f32` or `f64`.
    pub fn points<T: Value>(&self) -> Result<Vec<[T; 3]>> {
        let mut points = ffi::output(self.len())?;
        self.points_into(&mut points)?;
        Ok(points)
    }

    /// Writes x, y and z to the start of each row of `out`, which has one row for each point.
    pub fn points_into<T: Value, const N: usize>(&self, out: &mut [[T; N]]) -> Result<()> {
        let rows = Rows::from(&*out).into_points()?;
        self.check_row_count(&rows)?;
        let (kind, stride) = (T::TYPE.to_raw(), rows.stride);
        let xyz = out.as_mut_ptr().cast();
        // SAFETY: the number of rows and their width were checked.
        check(unsafe { sys::lr_cloud_get_points(self.handle.get(), xyz, kind, stride) })
    }

    pub(crate) fn check_row_count(&self, rows: &Rows) -> Result<()> {
        let (wanted, given) = (self.len(), rows.len);
        if given != wanted {
            let message = format!("the cloud's {wanted} points need a row each, got {given}");
            return Err(crate::Error::argument(message));
        }
        Ok(())
    }

    /// The height of the image that an organised cloud's points form; 1 for any other cloud.
    pub fn rows(&self) -> usize {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_cloud_rows(self.handle.get()) }
    }

    /// Says that the points form an image of this many rows, which divides their number. Files keep
    /// that, and filters drop it.
    pub fn set_rows(&mut self, rows: usize) -> Result<()> {
        // SAFETY: the handle is alive.
        check(unsafe { sys::lr_cloud_set_rows(self.handle.get_mut(), rows) })
    }

    /// Where the sensor was, in the cloud's frame; the identity unless read or set.
    pub fn viewpoint(&self) -> Transform {
        // SAFETY: the handle is alive, and `at` has room for a transform.
        ffi::matrix_from(|at| unsafe { sys::lr_cloud_get_viewpoint(self.handle.get(), at) })
            .expect("every cloud has a viewpoint")
    }

    /// Says where the sensor was, in the cloud's frame. The points do not move.
    pub fn set_viewpoint(&mut self, T_cloud_sensor: &Transform) -> Result<()> {
        let viewpoint = ffi::matrix(T_cloud_sensor);
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_cloud_set_viewpoint(self.handle.get_mut(), viewpoint) })
    }

    /// Counts and bounds the points.
    pub fn summary(&self) -> Result<CloudSummary> {
        let mut summary = sized!(lr_cloud_summary);
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_cloud_summarize(self.handle.get(), &mut summary) })?;
        Ok((&summary).into())
    }

    /// Moves the points, the viewpoint and the normals by a rigid transform. Floats become doubles
    /// if the move would cost them digits. Borrowed points are copied, never written to.
    pub fn transform(&mut self, T_new_old: &Transform) -> Result<()> {
        let cloud = self.handle.get_mut();
        // SAFETY: the header lets the output be the input.
        check(unsafe { sys::lr_cloud_transform(cloud, ffi::matrix(T_new_old), cloud) })
    }

    /// Adds the measured points of `other`. An empty cloud takes its fields, viewpoint and
    /// metadata; otherwise only the fields that both have remain.
    pub fn append(&mut self, other: &Cloud) -> Result<()> {
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_cloud_append(self.handle.get_mut(), other.handle.get()) })
    }

    /// As [`transform`](Self::transform), into a new cloud.
    pub fn transformed(&self, T_out_cloud: &Transform) -> Result<Cloud<'static>> {
        Cloud::filled(|out| self.transform_into(T_out_cloud, out))
    }

    /// As [`transform`](Self::transform), into a cloud whose memory is reused.
    pub fn transform_into(&self, T_out_cloud: &Transform, out: &mut Cloud) -> Result<()> {
        let (cloud, out) = (self.handle.get(), out.handle.get_mut());
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_cloud_transform(cloud, ffi::matrix(T_out_cloud), out) })
    }
}

impl fmt::Debug for Cloud<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fields: Vec<_> = self.fields().map(|field| field.name()).collect();
        f.debug_struct("Cloud")
            .field("len", &self.len())
            .field("point_type", &self.point_type())
            .field("fields", &fields)
            .finish()
    }
}
