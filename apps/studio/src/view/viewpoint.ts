import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

/** The lens, in degrees, and where a 3-D case is first seen from. */
const [LENS, FIRST_VIEW] = [26, new THREE.Vector3(-0.5, -1, 0.55).normalize()];
/** The share of the picture's width and height that a case first fills. The rest is for the legend and the tools. */
const [ACROSS, UP] = [0.93, 0.76];
/** What one press of a key does: pixels, radians, and a factor of zoom. */
const [SHIFT, TURN, ZOOM] = [24, 0.12, 0.85];
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A camera on a box about the origin, which the mouse, fingers and keys move. */
export class Viewpoint {
  readonly camera: THREE.OrthographicCamera | THREE.PerspectiveCamera;
  readonly #controls: OrbitControls;
  #isFitted = true;
  #aspect = 1;

  constructor(
    private readonly isFlat: boolean,
    readonly half: THREE.Vector3,
    element: HTMLElement,
    onChange: () => void,
  ) {
    this.camera = isFlat ? new THREE.OrthographicCamera() : new THREE.PerspectiveCamera(LENS, 1, 0.02, 100);
    if (!isFlat) this.camera.up.set(0, 0, 1);
    this.#controls = Object.assign(new OrbitControls(this.camera, element), {
      enableRotate: !isFlat,
      zoomToCursor: isFlat,
      minZoom: 0.1,
      maxZoom: 200,
      minDistance: 0.05,
      maxDistance: 30,
    });
    if (isFlat) [this.#controls.mouseButtons.LEFT, this.#controls.touches.ONE] = [THREE.MOUSE.PAN, THREE.TOUCH.PAN];
    this.#controls.addEventListener('change', () => {
      this.#isFitted = false;
      onChange();
    });
  }

  resize(aspect: number): void {
    const { camera, half } = this;
    this.#aspect = aspect;
    if (camera instanceof THREE.PerspectiveCamera) camera.aspect = aspect;
    else {
      const top = Math.max(half.y / UP, half.x / ACROSS / aspect);
      Object.assign(camera, { top, bottom: -top, right: top * aspect, left: -top * aspect });
    }
    camera.updateProjectionMatrix();
    if (this.#isFitted) this.fit();
  }

  /** How far back the camera must stand to see every corner. */
  #distance(): number {
    const slope = Math.tan(THREE.MathUtils.degToRad(LENS / 2));
    const right = new THREE.Vector3().crossVectors(this.camera.up, FIRST_VIEW).normalize();
    const up = new THREE.Vector3().crossVectors(FIRST_VIEW, right);
    const needs = Array.from({ length: 8 }, (_, k) => {
      const corner = new THREE.Vector3(k & 1 ? 1 : -1, k & 2 ? 1 : -1, k & 4 ? 1 : -1).multiply(this.half);
      const reach = Math.max(
        Math.abs(corner.dot(right)) / ACROSS / this.#aspect,
        Math.abs(corner.dot(up)) / Math.sqrt(UP),
      );
      return corner.dot(FIRST_VIEW) + reach / slope;
    });
    return Math.max(...needs);
  }

  fit(): void {
    this.#controls.target.set(0, 0, 0);
    if (this.isFlat) this.camera.position.set(0, 0, 1);
    else this.camera.position.copy(FIRST_VIEW).multiplyScalar(this.#distance());
    this.camera.zoom = 1;
    this.camera.updateProjectionMatrix();
    this.#controls.update();
    this.#controls.dispatchEvent({ type: 'change' });
    this.#isFitted = true;
  }

  /** Whether the key is one of its own. */
  press({ key, shiftKey }: KeyboardEvent): boolean {
    const [controls, way] = [this.#controls, ARROWS[key]];
    if (way && (this.isFlat || shiftKey)) controls.pan(SHIFT * way[0], SHIFT * way[1]);
    else if (way) {
      controls.rotateLeft(TURN * way[0]);
      controls.rotateUp(TURN * way[1]);
    } else if (key === '+' || key === '=') controls.dollyIn(ZOOM);
    else if (key === '-') controls.dollyOut(ZOOM);
    else if (key === '0') this.fit();
    else return false;
    return true;
  }

  free(): void {
    this.#controls.dispose();
  }
}
