// The kernels of forward/exact, in AssemblyScript.
export { mark, release, reserve, zeros } from '../../numerics/wasm/arena';
export { isSubsonic, substrate } from './bulk-waves';
export { lowestMode, nearestMode } from './eigensolver';
export { addCurvatureEnergies } from './energy';
export { elementErrors, figures, groupVelocity } from './mode';
export { addBatch, addMoments, beginLayer, curveLayer, endLayer, layPoints } from './moments';
export { placeLayer, pose, shape, startLikeRayleighWave } from './problem';
export { addRadialStress, addSensitivity, project } from './sensitivity';
export { tabulateShapes } from './shapes';
export { setMedium, setTerms } from './terms';
