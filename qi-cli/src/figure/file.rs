//! The bytes of a picture.

use std::error::Error;

use plotters::prelude::{BitMapBackend, IntoDrawingArea, SVGBackend};

use super::{Figure, draw::SCALE};

#[derive(Clone, Copy)]
pub enum Format {
    Svg,
    Png,
}

impl Figure {
    pub fn encode(&self, format: Format, size: (u32, u32)) -> Result<Vec<u8>, Box<dyn Error>> {
        let ((width, height), fine) = (size, (size.0 * SCALE, size.1 * SCALE));
        match format {
            Format::Svg => {
                let mut svg = String::new();
                self.draw(&SVGBackend::with_string(&mut svg, fine).into_drawing_area())?;
                // The view box keeps the fine units.
                let sized = |(width, height)| format!(r#"<svg width="{width}" height="{height}""#);
                let header = format!(r#"{} stroke-linejoin="round""#, sized(size));
                Ok(svg.replacen(&sized(fine), &header, 1).into_bytes())
            }
            Format::Png => {
                let mut pixels = vec![0; 3 * fine.0 as usize * fine.1 as usize];
                self.draw(&BitMapBackend::with_buffer(&mut pixels, fine).into_drawing_area())
                    .map_err(|error| error.to_string())?;
                let mut bytes = Vec::new();
                let mut encoder = png::Encoder::new(&mut bytes, width, height);
                encoder.set_color(png::ColorType::Rgb);
                let mut writer = encoder.write_header()?;
                writer.write_image_data(&averaged(&pixels, width as usize))?;
                writer.finish()?;
                Ok(bytes)
            }
        }
    }
}

/// The mean of each square of `SCALE²` pixels, which smooths the edges.
fn averaged(fine: &[u8], width: usize) -> Vec<u8> {
    let scale = SCALE as usize;
    let line = 3 * scale * width;
    let mut pixels = Vec::with_capacity(fine.len() / (scale * scale));
    for lines in fine.chunks(scale * line) {
        let mut sums = vec![0; 3 * width];
        for (i, &byte) in lines.chunks(line).flat_map(|line| line.iter().enumerate()) {
            sums[i / (3 * scale) * 3 + i % 3] += u32::from(byte);
        }
        pixels.extend(sums.iter().map(|sum| (sum / (SCALE * SCALE)) as u8));
    }
    pixels
}
