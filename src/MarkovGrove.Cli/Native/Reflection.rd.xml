<!-- PureHDF makes these methods by reflection, for each type of element that Hdf5Reader asks for. -->
<Directives xmlns="http://schemas.microsoft.com/netfx/2013/01/metadata">
  <Application>
    <Assembly Name="PureHDF">
      <Type Name="PureHDF.VOL.Native.DatatypeMessage">
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.Byte, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.UInt16, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.UInt32, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required"><GenericArgument Name="System.UInt64, System.Private.CoreLib" /></Method>
      </Type>
    </Assembly>
    <Assembly Name="System.Private.CoreLib">
      <Type Name="System.Runtime.CompilerServices.RuntimeHelpers">
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.Byte, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.UInt16, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.UInt32, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required"><GenericArgument Name="System.UInt64, System.Private.CoreLib" /></Method>
      </Type>
    </Assembly>
  </Application>
</Directives>
