//! From the Bell System's V&H grid to latitude and longitude, for the map alone.
//!
//! The grid is Donald's elliptic projection: a two-point equidistant map, which keeps every place's distance
//! from two anchors 0.4 radians apart. Those two distances fix the place on the sphere, up to a side.

use libm::{asin, atan2, cos, hypot, sqrt};

const ORIGIN: [f64; 2] = [6363.235, 2250.7];
const GRID_UNITS_PER_RADIAN: f64 = 12481.103;
const ROTATION_COS: f64 = 0.231_790_398_475_739_3;
const ROTATION_SIN: f64 = 0.972_765_753_495_906_1;
const ANCHOR_GAP: f64 = 0.4;
const EAST_ANCHOR: [f64; 3] = [0.404_269_92, 0.682_108_48, 0.609_338_87];
const WEST_ANCHOR: [f64; 3] = [0.655_176_46, 0.377_337_90, 0.654_492_10];
/// The unit vector at right angles to both anchors.
const NORMAL: [f64; 3] = [-0.555_977_821_730, -0.345_728_488_161, 0.755_883_902_606];
const MERIDIAN_WEST: f64 = 52.0;
/// Turns latitude on the sphere into latitude on the ellipsoid, as a series in its square.
const LATITUDE_SERIES: [f64; 4] = [1.005_677_249_2, -0.003_442_304_3, 0.000_713_971_5, -0.000_077_724_0];

/// `[latitude, longitude]` in degrees.
pub fn to_lat_lon(v: f64, h: f64) -> [f64; 2] {
    let (v, h) = ((v - ORIGIN[0]) / GRID_UNITS_PER_RADIAN, (h - ORIGIN[1]) / GRID_UNITS_PER_RADIAN);
    let (across, along) = (ROTATION_COS * h - ROTATION_SIN * v, ROTATION_SIN * h + ROTATION_COS * v);
    let (east, west) = (cos(hypot(across, along)), cos(hypot(across, along - ANCHOR_GAP)));

    let overlap = cos(ANCHOR_GAP);
    let east_part = (east - overlap * west) / (1.0 - overlap * overlap);
    let west_part = (west - overlap * east) / (1.0 - overlap * overlap);
    let normal_part = sqrt((1.0 - east_part * east - west_part * west).max(0.0)).copysign(across);
    let [x, y, z] =
        [0, 1, 2].map(|k| east_part * EAST_ANCHOR[k] + west_part * WEST_ANCHOR[k] + normal_part * NORMAL[k]);

    let latitude = asin(z.clamp(-1.0, 1.0));
    let stretch = LATITUDE_SERIES.iter().rev().fold(0.0, |sum, term| sum * latitude * latitude + term);
    [(latitude * stretch).to_degrees(), -(atan2(x, y).to_degrees() + MERIDIAN_WEST)]
}

/// The whole `[v, h]` nearest to a place, by Newton's method, if the grid reaches it.
pub fn from_lat_lon(lat: f64, lon: f64) -> Option<[f64; 2]> {
    let [mut v, mut h] = ORIGIN;
    for _ in 0..40 {
        let here = to_lat_lon(v, h);
        let miss = [lat - here[0], lon - here[1]];
        if hypot(miss[0], miss[1]) < 1e-4 {
            return Some([v.round(), h.round()]);
        }
        let [by_v, by_h] = [to_lat_lon(v + 10.0, h), to_lat_lon(v, h + 10.0)]
            .map(|there| [(there[0] - here[0]) / 10.0, (there[1] - here[1]) / 10.0]);
        let determinant = by_v[0] * by_h[1] - by_h[0] * by_v[1];
        v += ((miss[0] * by_h[1] - miss[1] * by_h[0]) / determinant).clamp(-2000.0, 2000.0);
        h += ((miss[1] * by_v[0] - miss[0] * by_v[1]) / determinant).clamp(-2000.0, 2000.0);
    }
    None
}

#[cfg(test)]
mod tests {
    #[test]
    fn meets_the_control_points() {
        for (v, h, lat, lon) in [
            (4997.0, 1406.0, 40.739, -73.991),
            (9213.0, 7878.0, 34.050, -118.251),
            (6336.0, 8896.0, 47.610, -122.333),
            (8351.0, 527.0, 25.775, -80.190),
        ] {
            let found = super::to_lat_lon(v, h);
            assert!((found[0] - lat).abs() < 0.01 && (found[1] - lon).abs() < 0.01, "{v},{h} gave {found:?}");
            assert_eq!(super::from_lat_lon(found[0], found[1]), Some([v, h]));
        }
    }
}
