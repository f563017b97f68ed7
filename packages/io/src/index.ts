export { vtkCollection, type FrameEntry } from './collection.js';
export { writeVtkFrame, type Write } from './frame.js';
