//! The declarations of `lidarreg.h`, under their C names. The crate `lidarreg` is the safe way in.
//!
//! The build script compiles the C library and links it statically. Set `LIDARREG_LIB_DIR` to the
//! folder of a library that is already built or installed to link that one.

#![allow(non_camel_case_types, non_snake_case)]
// The descriptions are the header's, which is not Markdown.
#![allow(rustdoc::broken_intra_doc_links, rustdoc::invalid_html_tags)]

mod generated;

pub use generated::*;
