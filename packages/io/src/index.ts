export { vtkCollection, type FrameEntry } from './collection.js';
export { vtkFrame } from './frame.js';
